package org.rheobase.experiment;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.rheobase.config.Key;
import org.rheobase.config.Schema;
import org.rheobase.config.Section;
import org.rheobase.config.Yaml;
import org.rheobase.device.DeviceType;

/** A serial device as the experiment file describes it. */
record DeviceSpec<T extends DeviceType>(String kind, T type, Section settings, Section profile) {
    private static final Key<String> PORT =
            Key.text("port", "the serial port, such as /dev/ttyACM0 or COM3").optional();
    private static final Key<String> PROFILE = Key.text(
                    "profile", "a firmware profile file to use in place of the bundled one")
            .optional();

    static <T extends DeviceType> DeviceSpec<T> read(
            Section entry, Map<String, T> types, List<Key<?>> roleKeys, Documents documents) {
        Key<String> device = deviceKey(List.copyOf(types.keySet()));
        String kind = Variants.choose(entry, device, types.keySet().stream().map(name -> keys(name, types, roleKeys)));
        T type = Objects.requireNonNull(types.get(kind));
        entry.allowOnly(keys(kind, types, roleKeys));
        Section profile = entry.has(PROFILE)
                ? Yaml.parse(documents.resolve(entry.value(PROFILE)).toString(), documents.text(entry.value(PROFILE)))
                : documents.bundledProfile(type.profileName(entry));
        return new DeviceSpec<>(kind, type, entry, profile);
    }

    static List<Map<String, Object>> schemas(Map<String, ? extends DeviceType> types, List<Key<?>> roleKeys) {
        return types.keySet().stream()
                .map(kind -> Schema.object(keys(kind, types, roleKeys)))
                .toList();
    }

    /** The port to open: the one given on the command line, else the file's. */
    String port(String name, Map<String, String> overrides) {
        return Optional.ofNullable(overrides.get(name))
                .or(() -> settings.find(PORT))
                .orElseThrow(() -> settings.error(
                        "no port is given. Add 'port', pass --port " + name + "=PATH, or rehearse with --sim"));
    }

    private static List<Key<?>> keys(String kind, Map<String, ? extends DeviceType> types, List<Key<?>> roleKeys) {
        return Variants.join(
                List.of(deviceKey(List.of(kind)), PORT, PROFILE),
                roleKeys,
                Objects.requireNonNull(types.get(kind)).keys());
    }

    private static Key<String> deviceKey(List<String> kinds) {
        return Key.choice("device", kinds, "the kind of device: " + String.join(", ", kinds));
    }
}
