package org.rheobase.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rheobase.config.InputException;
import org.rheobase.units.Dimension;
import org.rheobase.units.Nanos;
import org.rheobase.units.Range;
import picocli.CommandLine.Option;

/** The flags that stimulate a preparation at a fixed rate. */
final class OpenLoop {
    /** Pulses from the first time on, and before the second. */
    record Pulses(long fromNs, long untilNs, long periodNs, double recruited) {
        static final Pulses NONE = new Pulses(0, 0, 1, 0);

        /** How many have come before this time. */
        long countBefore(long timeNs) {
            return Math.max(0, Math.floorDiv(Math.min(timeNs, untilNs) - fromNs + periodNs - 1, periodNs));
        }
    }

    @Option(names = "--stimulate", paramLabel = "RATE", description = "Stimulate at this rate, as in 20Hz.")
    private @Nullable String rate;

    @Option(
            names = "--recruit",
            paramLabel = "SHARE",
            description = "The share of the fibres that each pulse fires (default: 50%%).")
    private @Nullable String recruit;

    @Option(
            names = "--during",
            paramLabel = "RANGE",
            description = "When to stimulate, as in 20-40s (default: from the baseline's end on).")
    private @Nullable String during;

    @Option(
            names = "--stimulator",
            paramLabel = "NAME",
            description = "Whose electrode to use (default: the experiment's first, or stim).")
    private @Nullable String stimulator;

    Optional<String> stimulator() {
        return Optional.ofNullable(stimulator);
    }

    Pulses pulses(long baselineNs, long durationNs) {
        if (rate == null) {
            if (recruit != null || during != null) {
                throw new InputException("--recruit and --during need a rate. Add one, as in --stimulate 20Hz.");
            }
            return Pulses.NONE;
        }
        double hz = quantity("--stimulate", rate, Dimension.FREQUENCY, "1 mHz to 1 kHz");
        double recruited = recruit == null ? 0.5 : quantity("--recruit", recruit, Dimension.FRACTION, "0 % to 100 %");
        Range seconds =
                during == null ? new Range(Nanos.toSeconds(baselineNs), Nanos.toSeconds(durationNs)) : range(during);
        long untilNs = Math.min(durationNs, Nanos.ofSeconds(seconds.high()));
        if (seconds.low() < 0 || Nanos.ofSeconds(seconds.low()) >= untilNs) {
            throw new InputException("--stimulate: no pulse would fall within the "
                    + Dimension.TIME.format(Nanos.toSeconds(durationNs))
                    + " that are simulated. Change --during, or give a longer --duration.");
        }
        return new Pulses(Nanos.ofSeconds(seconds.low()), untilNs, Nanos.ofSeconds(1 / hz), recruited);
    }

    /** A flag's value in SI units, within bounds written like {@code "1 ms to 10 s"}. */
    static double quantity(String flag, String text, Dimension dimension, String bounds) {
        try {
            double value = dimension.parse(text);
            if (!dimension.parseRange(bounds).contains(value)) {
                throw new IllegalArgumentException("choose from " + bounds);
            }
            return value;
        } catch (IllegalArgumentException e) {
            throw new InputException(flag + " " + text + ": " + e.getMessage() + ".", e);
        }
    }

    private static Range range(String text) {
        try {
            return Dimension.TIME.parseRange(text);
        } catch (IllegalArgumentException e) {
            throw new InputException("--during " + text + ": " + e.getMessage() + ".", e);
        }
    }
}
