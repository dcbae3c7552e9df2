package org.rheobase.config;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rheobase.units.Dimension;
import org.rheobase.units.Range;

/** A declared key: its name, its meaning, how its value is read and bounded, and its JSON Schema. */
public final class Key<T> {
    private final String name;
    private final String description;
    private final Map<String, Object> schema;
    private final Function<Value, T> reader;
    private final @Nullable String defaultText;
    private final boolean required;

    private Key(
            String name,
            String description,
            Map<String, Object> schema,
            Function<Value, T> reader,
            @Nullable String defaultText,
            boolean required) {
        this.name = name;
        this.description = description;
        this.schema = schema;
        this.reader = reader;
        this.defaultText = defaultText;
        this.required = required;
    }

    /** A required key of any shape. The description is a phrase in lower case, with no full stop. */
    public static <T> Key<T> of(
            String name, String description, Map<String, Object> schema, Function<Value, T> reader) {
        return new Key<>(name, description, schema, reader, null, true);
    }

    public static Key<String> text(String name, String description) {
        return of(name, description, Map.of("type", List.of("string", "number")), Value::text);
    }

    public static Key<Boolean> flag(String name, String description) {
        return of(name, description, Map.of("type", "boolean"), value -> switch (value.text()
                .toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw value.error("expected true or false");
        });
    }

    public static Key<Integer> integer(String name, int min, int max, String description) {
        return of(name, description, Map.of("type", "integer", "minimum", min, "maximum", max), value -> {
            double number = value.number();
            if (number != Math.rint(number) || number < min || number > max) {
                throw value.error("expected a whole number from " + min + " to " + max);
            }
            return (int) number;
        });
    }

    public static Key<Double> number(String name, double min, double max, String description) {
        return of(name, description, Map.of("type", "number", "minimum", min, "maximum", max), value -> {
            double number = value.number();
            if (number < min || number > max) {
                throw value.error("expected a number from " + min + " to " + max);
            }
            return number;
        });
    }

    /** A quantity in SI units, within bounds written like {@code "1 ms to 10 s"}. */
    public static Key<Double> quantity(String name, Dimension dimension, String bounds, String description) {
        return of(name, description, Schema.quantity(dimension), value -> {
            double quantity = value.quantity(dimension);
            if (!dimension.parseRange(bounds).contains(quantity)) {
                throw value.error("out of range. Choose from " + bounds);
            }
            return quantity;
        });
    }

    /** A range of quantities in SI units, both ends within the bounds. */
    public static Key<Range> range(String name, Dimension dimension, String bounds, String description) {
        return of(name, description, Schema.oneOrList(Schema.quantity(dimension)), value -> {
            Range range = value.range(dimension);
            Range allowed = dimension.parseRange(bounds);
            if (!allowed.contains(range.low()) || !allowed.contains(range.high())) {
                throw value.error("out of range. Keep both ends within " + bounds);
            }
            return range;
        });
    }

    public static Key<String> choice(String name, List<String> choices, String description) {
        return of(name, description, Map.of("enum", choices), value -> {
            if (!choices.contains(value.text())) {
                throw value.error("not a known choice. " + Suggestion.among(value.text(), choices));
            }
            return value.text();
        });
    }

    /** An enum whose constants are written in lower case with hyphens. */
    public static <E extends Enum<E>> Key<E> choice(String name, Class<E> type, String description) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> words = constants.stream().map(Key::word).toList();
        return choice(name, words, description).map(word -> constants.get(words.indexOf(word)));
    }

    /** A nested section that allows only the given keys. */
    public static Key<Section> section(String name, List<? extends Key<?>> keys, String description) {
        return of(
                name, description, Schema.object(keys), value -> value.section().allowOnly(keys));
    }

    /** How an enum constant is written in files. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The same key with a default, written as it would be in a file. */
    public Key<T> orElse(String yaml) {
        return new Key<>(name, description, schema, reader, yaml, false);
    }

    /** The same key, to be read with {@link Section#find}. */
    public Key<T> optional() {
        return new Key<>(name, description, schema, reader, null, false);
    }

    /** The same key, converted. An IllegalArgumentException from the conversion becomes an error at the value. */
    public <R> Key<R> map(Function<T, R> conversion) {
        Function<Value, R> converted = value -> value.checked(() -> conversion.apply(read(value)));
        return new Key<>(name, description, schema, converted, defaultText, required);
    }

    public String name() {
        return name;
    }

    String description() {
        return description;
    }

    Optional<String> defaultText() {
        return Optional.ofNullable(defaultText);
    }

    boolean required() {
        return required;
    }

    Map<String, Object> schema() {
        return schema;
    }

    T read(Value value) {
        return reader.apply(value);
    }
}
