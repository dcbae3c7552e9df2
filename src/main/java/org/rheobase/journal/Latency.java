package org.rheobase.journal;

import java.util.List;

/**
 * How long the host took, counted from the arrival of a source's bytes, as a curve of percentiles.
 *
 * @param valuesNs one for each of {@link #PERCENTILES}
 */
public record Latency(Span span, long count, List<Long> valuesNs) {
    /** Where the count ends. Journals store these names. */
    public enum Span {
        /** The handler has finished with the samples. */
        SAMPLES,
        /** The same, for samples that led to a stimulus: its command has been written. */
        STIMULI
    }

    /** Journals store the values alone, so this list never changes. */
    public static final List<Double> PERCENTILES = List.of(
            0.0, 1.0, 5.0, 10.0, 20.0, 30.0, 40.0, 50.0, 60.0, 70.0, 80.0, 90.0, 95.0, 98.0, 99.0, 99.5, 99.9, 99.99,
            100.0);

    /** Takes one of {@link #PERCENTILES}. */
    public long atNs(double percentile) {
        return valuesNs.get(PERCENTILES.indexOf(percentile));
    }
}
