package org.rheobase.config;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rheobase.units.Dimension;

/** Builds JSON Schema (draft 7) fragments as plain maps. */
public final class Schema {
    private Schema() {}

    /** A mapping with exactly these keys. */
    public static Map<String, Object> object(Collection<? extends Key<?>> keys) {
        Map<String, Object> properties = new LinkedHashMap<>();
        for (Key<?> key : keys) {
            Map<String, Object> property = new TreeMap<>(key.schema());
            String fallback = key.defaultText()
                    .filter(text -> !text.equals("{}") && !text.equals("[]"))
                    .map(text -> " (default " + text + ")")
                    .orElse("");
            property.put("description", key.description() + fallback);
            properties.put(key.name(), property);
        }
        List<String> required =
                keys.stream().filter(Key::required).map(Key::name).toList();
        return Map.of("type", "object", "properties", properties, "required", required, "additionalProperties", false);
    }

    /** A mapping from the user's own names to values of one shape. */
    public static Map<String, Object> named(Map<String, Object> each) {
        return Map.of("type", "object", "additionalProperties", each);
    }

    public static Map<String, Object> anyOf(List<Map<String, Object>> shapes) {
        return Map.of("anyOf", shapes);
    }

    public static Map<String, Object> oneOrList(Map<String, Object> item) {
        return anyOf(List.of(item, Map.of("type", "array", "items", item)));
    }

    /** Text that ends in a unit of the dimension. */
    public static Map<String, Object> quantity(Dimension dimension) {
        String units = String.join("|", dimension.units())
                .replace("u", "[u\u00b5\u03bc]")
                .replace("ohm", "([oO]hm|\u03a9|\u2126)")
                .replace("2", "(\\^?2|\u00b2)");
        return Map.of("type", "string", "pattern", "[0-9.]\\s*(" + units + ")$");
    }
}
