package org.rheobase.device;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rheobase.config.InputException;
import org.rheobase.config.Key;
import org.rheobase.config.Section;
import org.rheobase.config.Value;
import org.rheobase.formats.TextFiles;
import org.rheobase.units.Dimension;

/** The files of firmware-profiles/, and the keys that all of them share. */
public final class Profiles {
    public static final Key<String> TITLE = Key.text("title", "the product's name, for messages");
    public static final Key<String> IDENTITY = Key.text("identity", "text by which the device makes itself known");
    public static final Key<Double> BLANKING = Key.quantity(
            "blanking", Dimension.TIME, "0 s to 1 s", "how long after a pulse its artefact may still arrive");
    public static final Key<List<Integer>> BAUDS =
            Key.of("baud", "the baud rates to try, in order", Map.of(), Profiles::bauds);
    static final Key<List<String>> USB = Key.of(
                    "usb",
                    "USB vendor and product IDs, as in 0403:6015",
                    Map.of(),
                    value -> value.list().stream().map(Value::text).toList())
            .orElse("[]");

    private static final Key<String> FORMAT = Key.text("format", "the version of the profile format, 1");
    private static final Key<String> DEVICE = Key.text("device", "the device's name in experiment files");

    private Profiles() {}

    /** The YAML text of the profile of this name in the user's folder, or else of the one that ships with the program. */
    public static String bundled(String profileName) {
        return named(profileName, userFolder(System.getenv()));
    }

    static Path userFolder(Map<String, String> environment) {
        String own = environment.getOrDefault("RHEOBASE_PROFILES", "");
        String config = environment.getOrDefault("XDG_CONFIG_HOME", "");
        if (!own.isEmpty()) {
            return Path.of(own);
        }
        Path base = config.isEmpty() ? Path.of(System.getProperty("user.home"), ".config") : Path.of(config);
        return base.resolve("rheobase").resolve("profiles");
    }

    static String named(String profileName, Path userFolder) {
        Path file = userFolder.resolve(profileName + ".yaml");
        if (Files.exists(file)) {
            return TextFiles.read(file);
        }
        try (InputStream in = Profiles.class.getResourceAsStream("/firmware-profiles/" + profileName + ".yaml")) {
            if (in == null) {
                throw new InputException("no profile is named '" + profileName + "'. Save yours as " + file
                        + ", or name its file with 'profile'.");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Refuses a profile of another format or device, or one with a key that is neither shared nor its own. */
    public static void check(Section profile, String device, Key<?>... ownKeys) {
        if (!profile.get(FORMAT).equals("1")) {
            throw profile.value(FORMAT).error("this Rheobase reads profiles of format 1 only. Update Rheobase");
        }
        if (!profile.get(DEVICE).equals(device)) {
            throw profile.value(DEVICE).error("this profile is for another device. Use a profile for " + device);
        }
        List<Key<?>> keys = new ArrayList<>(List.of(FORMAT, DEVICE, TITLE, IDENTITY, BAUDS, USB));
        keys.addAll(List.of(ownKeys));
        profile.allowOnly(keys);
    }

    /** A key for one byte, written as two hexadecimal digits. */
    public static Key<Byte> hexByte(String name, String description) {
        return Key.of(name, description, Map.of(), value -> {
            if (!value.text().matches("\\p{XDigit}{2}")) {
                throw value.error("expected two hexadecimal digits, as in A0");
            }
            return (byte) Integer.parseInt(value.text(), 16);
        });
    }

    private static List<Integer> bauds(Value value) {
        List<Value> items = value.list();
        if (items.isEmpty() || !items.stream().allMatch(item -> item.text().matches("[1-9]\\d{2,7}"))) {
            throw value.error("expected a baud rate such as 115200, or a list of them");
        }
        return items.stream().map(item -> Integer.valueOf(item.text())).toList();
    }
}
