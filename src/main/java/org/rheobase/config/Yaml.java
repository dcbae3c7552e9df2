package org.rheobase.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Parses YAML text into values that know their lines. Scalars stay text, so {@code no} and {@code 010} are safe. */
public final class Yaml {
    private static final int MAX_CHARACTERS = 1_000_000;
    private static final int MAX_DEPTH = 20;
    private static final int MAX_VALUES = 100_000;

    private int values;

    private Yaml() {}

    public static Section parse(String fileName, String text) {
        return parseInline(new Place(fileName, 1, ""), text, true).section();
    }

    static Value parseInline(Place place, String text) {
        return parseInline(place, text, false);
    }

    private static Value parseInline(Place place, String text, boolean ownLines) {
        if (text.length() > MAX_CHARACTERS) {
            throw place.error("longer than the limit of " + MAX_CHARACTERS + " characters. Is this the right file?");
        }
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(MAX_DEPTH);
        // Text pasted from a web page or a word processor is indented with no-break spaces.
        StreamReader reader = new StreamReader(text.replace('\u00a0', ' '));
        try {
            Node root = new Composer(new ParserImpl(reader, options), new Resolver(), options).getSingleNode();
            return root == null ? new Value(place, null, null, null) : new Yaml().convert(root, place, ownLines, 0);
        } catch (MarkedYAMLException e) {
            throw syntaxError(e, place, ownLines);
        } catch (YAMLException e) {
            throw new Place(place.file(), 0, place.path()).error("not readable as YAML: " + e.getMessage());
        }
    }

    private static InputException syntaxError(MarkedYAMLException e, Place place, boolean ownLines) {
        Mark mark = e.getProblemMark();
        int line = ownLines && mark != null ? mark.getLine() + 1 : place.line();
        String problem = String.valueOf(e.getProblem());
        if (problem.contains("TAB")) {
            return new Place(place.file(), line, place.path()).error("YAML forbids tabs here. Indent with spaces");
        }
        Mark start = e.getContextMark();
        String begun = ownLines && start != null && start.getLine() + 1 != line
                ? " in the part that begins on line " + (start.getLine() + 1)
                : "";
        return new Place(place.file(), line, place.path())
                .error("not valid YAML (" + problem + "). Check the indentation, brackets and quotes" + begun);
    }

    private Value convert(Node node, Place place, boolean ownLines, int depth) {
        // Aliases can nest and multiply far beyond what the text shows.
        if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
            throw place.error("more than " + MAX_VALUES + " values or " + MAX_DEPTH + " levels. Remove some aliases");
        }
        if (node instanceof SequenceNode sequence) {
            List<Value> items = new ArrayList<>();
            for (Node item : sequence.getValue()) {
                Place at = place.child(String.valueOf(items.size() + 1), ownLines ? lineOf(item) : place.line());
                items.add(convert(item, at, ownLines, depth + 1));
            }
            return new Value(place, null, items, null);
        }
        if (node instanceof MappingNode mapping) {
            Map<String, Value> entries = new LinkedHashMap<>();
            for (NodeTuple entry : mapping.getValue()) {
                if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                    throw place.error("a key must be a plain word");
                }
                Place at = place.child(key.getValue(), ownLines ? lineOf(key) : place.line());
                Value earlier = entries.put(key.getValue(), convert(entry.getValueNode(), at, ownLines, depth + 1));
                if (earlier != null) {
                    throw at.error("this key is also on line " + earlier.place().line() + ". Keep one of them");
                }
            }
            return new Value(place, null, null, entries);
        }
        String text = node instanceof ScalarNode scalar && !Tag.NULL.equals(node.getTag()) ? scalar.getValue() : null;
        return new Value(place, text, null, null);
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
