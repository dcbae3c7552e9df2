package org.rheobase.experiment.signals;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.rheobase.config.Key;
import org.rheobase.config.Section;
import org.rheobase.config.Value;

/** The file in which a run leaves the baseline means of its g_eff signals, for later runs to load. */
final class SavedBaselines {
    private static final Key<Integer> FORMAT = Key.integer("format", 1, 1, "the version of this file's format, 1");
    private static final Key<Section> SIGNALS = Key.of("signals", "g0 and a0 by signal", Map.of(), Value::section);

    private static final String HEAD = """
            # What this run measured. A coupling signal of the same name loads it with 'baselines: FILE'.
            format: 1
            signals:
            """;

    private SavedBaselines() {}

    /** Takes each signal's values as they are written in an entry. */
    static String text(Map<String, List<String>> assignmentsBySignal) {
        return assignmentsBySignal.entrySet().stream()
                .map(signal -> "  " + signal.getKey() + ": {" + String.join(", ", signal.getValue()) + "}\n")
                .collect(Collectors.joining("", HEAD, ""));
    }

    static Section read(Section file, String signal, Value usedAt) {
        file.allowOnly(List.of(FORMAT, SIGNALS)).get(FORMAT);
        Map<String, Value> saved = file.get(SIGNALS).entries();
        Value entry = saved.get(signal);
        if (entry == null) {
            throw usedAt.error("that run has no baseline for a signal named '" + signal + "', only for "
                    + saved.keySet() + ". Use the same name, or give g0 and a0");
        }
        if (entry.section().entries().isEmpty()) {
            throw entry.error("it gives neither g0 nor a0. Copy the file again from its run");
        }
        return entry.section();
    }
}
