package org.rheobase.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rheobase.config.InputException;
import org.rheobase.config.Key;
import org.rheobase.config.Section;
import org.rheobase.experiment.signals.ShortBaseline;
import org.rheobase.experiment.signals.SignalGraph;
import org.rheobase.signal.SampleStream;
import org.rheobase.units.Dimension;
import org.rheobase.units.Nanos;
import picocli.CommandLine.Option;

/** How energy is measured. The flags become the keys of the same signals that an experiment file would declare. */
final class EnergyFlags {
    static final String SIGNAL = "energy";

    private static final String SOURCE = "file";
    private static final String FILTER = "filtered";
    private static final Key<Double> BASELINE = Key.quantity("baseline", Dimension.TIME, "0 s to 24 h", "the baseline");

    @Option(
            names = "--baseline",
            paramLabel = "TIME",
            description =
                    "How much of the start the coefficients are fitted on, as in 20s. Needed unless they are given.")
    private @Nullable String baseline;

    @Option(names = "--band", paramLabel = "LOW:HIGH", description = "Band-pass the channels first, in Hz, as in 8:12.")
    private @Nullable String band;

    @Option(names = "--mains", paramLabel = "RATE", description = "Notch out the mains first: 50Hz or 60Hz.")
    private @Nullable String mains;

    @Option(
            names = "--threshold",
            paramLabel = "LEVEL",
            description = "The level past which a channel is firing, as in -20mV or -4sd. Default: none.")
    private @Nullable String threshold;

    @Option(
            names = "--direction",
            paramLabel = "up|down",
            description = "Which way spikes cross a threshold in the channels' unit.")
    private @Nullable String direction;

    @Option(
            names = "--below",
            paramLabel = "KEYS",
            description = "The coefficients below threshold, as in '{a1: 1, a4: -3950}'. Default: fitted.")
    private @Nullable String below;

    @Option(names = "--above", paramLabel = "KEYS", description = "The same above threshold, as d1 to d6.")
    private @Nullable String above;

    @Option(names = "--window", paramLabel = "TIME", description = "The sliding window (default: 50ms).")
    private @Nullable String window;

    @Option(names = "--hop", paramLabel = "TIME", description = "The time between rows (default: 25ms).")
    private @Nullable String hop;

    @Option(
            names = "--horizon",
            paramLabel = "TIME",
            description = "How far the forecast looks ahead (default: one hop).")
    private @Nullable String horizon;

    double baselineSeconds() {
        if (baseline == null && below == null) {
            throw new InputException(
                    "--baseline is missing. Say how much of the start to fit on, as in --baseline 20s, or give the coefficients with --below.");
        }
        return baseline == null
                ? 0
                : Section.ofFlags(Map.of("baseline", baseline)).get(BASELINE);
    }

    /** Ask once a graph has been built, which checks it. */
    Optional<Double> horizonSeconds() {
        return Optional.ofNullable(horizon).map(Dimension.TIME::parse);
    }

    /** The signal {@link #SIGNAL} and its other outputs, on every channel of the stream. */
    SignalGraph graph(SampleStream stream) {
        Section signals = Section.ofFlags(Map.of())
                .withFlag(SIGNAL + ".type", "", "energy")
                .withFlag(SIGNAL + ".from", "", band == null && mains == null ? SOURCE : FILTER);
        if (band != null || mains != null) {
            signals = signals.withFlag(FILTER + ".type", "", "filter").withFlag(FILTER + ".from", "", SOURCE);
        }
        for (Map.Entry<String, String> flag : keys().entrySet()) {
            String entry = flag.getKey().matches("band|mains") ? FILTER : SIGNAL;
            signals = signals.withFlag(entry + "." + flag.getKey(), "--" + flag.getKey(), flag.getValue());
        }
        try {
            return SignalGraph.build(signals, Map.of(SOURCE, stream), Nanos.ofSeconds(baselineSeconds()));
        } catch (ShortBaseline refusal) {
            throw new InputException(
                    (baseline == null ? "--baseline is missing" : "--baseline " + baseline + ": too short for the fit")
                            + ". Give --baseline " + refusal.leastSeconds() + "s or longer.",
                    refusal);
        }
    }

    /** What was given, as the keys of an experiment file. */
    Map<String, String> keys() {
        Map<String, @Nullable String> all = new LinkedHashMap<>();
        all.put("band", band == null ? null : band.replace(':', '-').replaceFirst("(?<=[\\d.])$", " Hz"));
        all.put("mains", mains);
        all.put("threshold", threshold);
        all.put("direction", direction);
        all.put("below", below);
        all.put("above", above);
        all.put("window", window);
        all.put("hop", hop);
        all.put("horizon", horizon);
        Map<String, String> given = new LinkedHashMap<>();
        all.forEach((key, text) -> Optional.ofNullable(text).ifPresent(value -> given.put(key, value)));
        return given;
    }
}
