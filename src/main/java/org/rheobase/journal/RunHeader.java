package org.rheobase.journal;

import java.util.List;
import java.util.Map;
import org.rheobase.signal.StreamInfo;

/**
 * Everything but the events that is needed to understand and replay a run.
 *
 * @param experiment the experiment file's name among the documents
 * @param documents the text of the experiment file and of every profile and calibration that it used
 * @param overrides the --set assignments
 * @param simulated whether the stimulators were emulators
 */
public record RunHeader(
        String version,
        String started,
        String experiment,
        Map<String, String> documents,
        List<String> overrides,
        long seed,
        boolean simulated,
        boolean sham,
        List<Source> sources,
        List<Stimulator> stimulators,
        List<Column> signals,
        List<Offer> offers) {

    /** A source, and what it said it was. */
    public record Source(String name, String identity, StreamInfo stream) {}

    /** A stimulator, and what it said it was. */
    public record Stimulator(String name, String identity) {}

    /** A signal and its unit. */
    public record Column(String name, String unit) {}

    public int widestFrame() {
        return sources.stream()
                .mapToInt(source -> source.stream().width())
                .max()
                .orElse(0);
    }
}
