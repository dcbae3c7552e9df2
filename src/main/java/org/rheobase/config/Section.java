package org.rheobase.config;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A YAML mapping, read through declared keys. */
public final class Section {
    private final Place place;
    private final Map<String, Value> entries;

    Section(Place place, Map<String, Value> entries) {
        this.place = place;
        this.entries = entries;
    }

    /** Command-line flags by their keys' names, so that {@code time_unit} is reported as {@code --time-unit}. */
    public static Section ofFlags(Map<String, String> texts) {
        Map<String, Value> entries = new LinkedHashMap<>();
        texts.forEach((name, text) ->
                entries.put(name, new Value(new Place(Place.FLAGS, 0, flag(name)), text, null, null)));
        return new Section(new Place(Place.FLAGS, 0, ""), entries);
    }

    /** A copy with the values that one line of a table gives. */
    public Section with(String file, int line, Map<String, String> texts) {
        Map<String, Value> changed = new LinkedHashMap<>(entries);
        texts.forEach((name, text) -> changed.put(name, new Value(new Place(file, line, name), text, null, null)));
        return new Section(place, changed);
    }

    /** A copy with a flag's value at a path such as {@code G.window}. Text in brackets or braces is YAML. */
    public Section withFlag(String path, String flag, String text) {
        Place at = new Place(Place.FLAGS, 0, flag);
        Value value = text.startsWith("[") || text.startsWith("{")
                ? Yaml.parseInline(at, text)
                : new Value(at, text, null, null);
        return new Value(place, null, null, entries)
                .with(List.of(path.split("\\.", -1)), value)
                .section();
    }

    /** How the user would write a setting here: as a flag, as a key after a flag's file, or as a key. */
    public String spell(Key<?> key, String value) {
        if (place.file().startsWith("--")) {
            return "'FILE{" + key.name() + ": " + (value.matches("[\\w.]+") ? value : '"' + value + '"') + "}'";
        }
        if (!place.file().equals(Place.FLAGS)) {
            return "'" + key.name() + ": " + (value.matches("[\\w.]+") ? value : '"' + value + '"') + "'";
        }
        return flag(key.name()) + " " + (value.matches("[\\w.,/-]+") ? value : "'" + value.replace("'", "'\\''") + "'");
    }

    private static String flag(String keyName) {
        return "--" + keyName.replace('_', '-');
    }

    /** Refuses any other key. Call it before reading, so that a typo is reported as one and not as a missing key. */
    public Section allowOnly(Collection<? extends Key<?>> keys) {
        List<String> names = keys.stream().map(Key::name).toList();
        entries.forEach((name, value) -> {
            if (!names.contains(name)) {
                throw value.place().error("unknown key '" + name + "'. " + Suggestion.among(name, names));
            }
        });
        return this;
    }

    public boolean has(Key<?> key) {
        return entries.containsKey(key.name());
    }

    /** The key's value, or its default; an error if it has neither. */
    public <T> T get(Key<T> key) {
        return key.read(value(key));
    }

    /** The key's value if it was written. */
    public <T> Optional<T> find(Key<T> key) {
        return has(key) ? Optional.of(get(key)) : Optional.empty();
    }

    /** The unread value, or the default, for errors that only show once other keys are known. */
    public Value value(Key<?> key) {
        Value written = entries.get(key.name());
        if (written != null) {
            return written;
        }
        String fallback = key.defaultText()
                .orElseThrow(() -> error("the key '" + key.name() + "' is missing. Add it: " + key.description()));
        return Yaml.parseInline(place.child(key.name(), place.line()), fallback);
    }

    /** Every entry in the order written, for sections whose keys are the user's own names. */
    public Map<String, Value> entries() {
        return Collections.unmodifiableMap(entries);
    }

    public InputException error(String problem) {
        return place.error(problem);
    }

    /** A copy changed by a command-line assignment such as {@code rules.1.rate=10 Hz}. */
    public Section with(String assignment) {
        int equals = assignment.indexOf('=');
        if (equals < 1) {
            throw new InputException("--set " + assignment + ": expected KEY=VALUE, as in --set baseline=10s.");
        }
        String path = assignment.substring(0, equals).strip();
        Value replacement = Yaml.parseInline(new Place("--set", 0, path), assignment.substring(equals + 1));
        return new Value(place, null, null, entries)
                .with(List.of(path.split("\\.", -1)), replacement)
                .section();
    }
}
