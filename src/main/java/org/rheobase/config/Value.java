package org.rheobase.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rheobase.units.Dimension;
import org.rheobase.units.Range;

/** One YAML value that knows where it was written: text, a list, a section of keys, or nothing. */
public final class Value {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");
    private static final int MAX_QUOTED_LENGTH = 60;

    private final Place place;
    private final @Nullable String text;
    private final @Nullable List<Value> items;
    private final @Nullable Map<String, Value> entries;

    Value(Place place, @Nullable String text, @Nullable List<Value> items, @Nullable Map<String, Value> entries) {
        this.place = place;
        this.text = text;
        this.items = items;
        this.entries = entries;
    }

    public boolean isSection() {
        return entries != null;
    }

    public boolean isList() {
        return items != null;
    }

    public String text() {
        if (text == null) {
            throw error(isList() || isSection() ? "expected a single value here" : "the value is missing. Add one");
        }
        return text;
    }

    public double number() {
        String clean = text().strip().replace('\u2212', '-');
        if (clean.length() > MAX_QUOTED_LENGTH || !NUMBER.matcher(clean).matches()) {
            throw error("expected a plain number such as 0.8, with a decimal point and no unit");
        }
        return Double.parseDouble(clean);
    }

    public double quantity(Dimension dimension) {
        return checked(() -> dimension.parse(text()));
    }

    /** A range written as {@code 8-12 Hz} or as {@code [8 Hz, 12 Hz]}. */
    public Range range(Dimension dimension) {
        return isList() ? pair(end -> end.quantity(dimension)) : checked(() -> dimension.parseRange(text()));
    }

    /** A range written as a list of two ends. */
    public Range pair(ToDoubleFunction<Value> end) {
        if (items == null || items.size() != 2) {
            throw error("expected two values, as in [low, high]");
        }
        double low = end.applyAsDouble(items.get(0));
        double high = end.applyAsDouble(items.get(1));
        return checked(() -> new Range(low, high));
    }

    /** The items of a list; a single value counts as a list of one. */
    public List<Value> list() {
        if (items != null) {
            return items;
        }
        return text == null && entries == null ? List.of() : List.of(this);
    }

    public Section section() {
        if (text != null || items != null) {
            throw error("expected keys and values, as in {key: value}, with a space after each colon");
        }
        return new Section(place, entries == null ? Map.of() : entries);
    }

    /** Runs a constructor or parser, and turns its IllegalArgumentException into an error at this value. */
    public <T> T checked(Supplier<T> builder) {
        try {
            return builder.get();
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    /** An error that names the file, the line, the key and the value. The problem should end with the fix. */
    public InputException error(String problem) {
        if (text == null) {
            return place.error(problem);
        }
        String shown = text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text;
        String path = place.path() + " = " + shown.replaceAll("\\p{Cntrl}", " ");
        return new Place(place.file(), place.line(), path).error(problem);
    }

    Place place() {
        return place;
    }

    /** A copy with one value replaced or added. Items of a list are numbered from 1. */
    Value with(List<String> path, Value replacement) {
        if (path.isEmpty()) {
            return replacement;
        }
        String key = path.get(0);
        List<String> rest = path.subList(1, path.size());
        if (items != null) {
            int number = key.matches("\\d{1,6}") ? Integer.parseInt(key) : 0;
            if (number < 1 || number > items.size()) {
                throw replacement.error(place.path() + " is a list. Name an item from 1 to " + items.size());
            }
            List<Value> changed = new ArrayList<>(items);
            changed.set(number - 1, items.get(number - 1).with(rest, replacement));
            return new Value(place, null, changed, null);
        }
        if (text != null) {
            throw replacement.error(place.path() + " is a single value and has no key '" + key + "'");
        }
        Map<String, Value> changed = new LinkedHashMap<>(entries == null ? Map.of() : entries);
        Place added = new Place(replacement.place.file(), 0, place.child(key, 0).path());
        changed.put(
                key,
                changed.getOrDefault(key, new Value(added, null, null, null)).with(rest, replacement));
        return new Value(place, null, null, changed);
    }
}
