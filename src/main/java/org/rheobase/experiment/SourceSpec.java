package org.rheobase.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rheobase.config.Key;
import org.rheobase.config.Schema;
import org.rheobase.config.Section;
import org.rheobase.config.Suggestion;
import org.rheobase.device.Devices;
import org.rheobase.device.SourceDriver;
import org.rheobase.device.SourceType;
import org.rheobase.formats.Recording;
import org.rheobase.formats.Recordings;
import org.rheobase.signal.StreamInfo;
import org.rheobase.units.Dimension;
import org.rheobase.units.Nanos;

/** One entry under {@code sources}: a serial device, or else a file. */
record SourceSpec(String name, Section settings, Optional<DeviceSpec<SourceType>> device) {
    private static final Key<String> FILE = Key.text("file", "a recording to play in place of a device");
    private static final Key<Double> BLANKING = Key.quantity(
                    "blanking",
                    Dimension.TIME,
                    "0 s to 10 s",
                    "how long after each pulse this source is ignored; the default is the device's, and 0 s is none")
            .optional();
    private static final List<Key<?>> FILE_KEYS = Variants.join(List.of(FILE, BLANKING), Recordings.KEYS);

    static SourceSpec read(String name, Section entry, Documents documents) {
        if (entry.has(FILE)) {
            return new SourceSpec(name, entry.allowOnly(FILE_KEYS), Optional.empty());
        }
        if (!entry.entries().containsKey("device")) {
            entry.entries().forEach((key, value) -> {
                if (Suggestion.among(key, List.of(FILE.name())).startsWith("Did")) {
                    entry.allowOnly(FILE_KEYS);
                }
            });
        }
        return new SourceSpec(
                name, entry, Optional.of(DeviceSpec.read(entry, Devices.sources(), List.of(BLANKING), documents)));
    }

    static Map<String, Object> schema() {
        List<Map<String, Object>> shapes = new ArrayList<>(DeviceSpec.schemas(Devices.sources(), List.of(BLANKING)));
        shapes.add(Schema.object(FILE_KEYS));
        return Schema.anyOf(shapes);
    }

    SourceDriver newDriver() {
        DeviceSpec<SourceType> spec = device.orElseThrow();
        return spec.type().driver(settings, spec.profile());
    }

    Recording openFile(Documents documents) {
        return Recordings.open(documents.existing(settings.value(FILE)), settings);
    }

    StreamInfo stream(Documents documents) {
        if (device.isPresent()) {
            return newDriver().stream();
        }
        try (Recording recording = openFile(documents)) {
            return recording.info();
        }
    }

    /** What it is, for people. */
    String kind() {
        return device.map(DeviceSpec::kind).orElseGet(() -> "file " + settings.get(FILE));
    }

    /** A file was recorded without this run's stimuli, so by default it has no artefact to blank. */
    long recoveryNs() {
        return Nanos.ofSeconds(settings.find(BLANKING)
                .or(() -> device.map(spec -> spec.type().blankingSeconds(spec.profile())))
                .orElse(0.0));
    }
}
