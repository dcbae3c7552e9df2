package org.rheobase.journal;

import java.util.List;
import java.util.Locale;
import org.rheobase.units.Nanos;

/**
 * How much of a run its journal holds.
 *
 * @param closed whether the run ended in order; if not, the journal ends where the process was killed
 * @param losses what is missing, each as a sentence
 */
public record Integrity(boolean closed, long lastNs, List<String> losses) {
    /** Sentences for the user; none for a whole journal. */
    public List<String> notices() {
        if (closed || !losses.isEmpty()) {
            return losses;
        }
        return List.of(String.format(
                Locale.ROOT,
                "The journal was not closed: the run was killed, is still going, or the file was cut. It is whole up to %.3f s.",
                Nanos.toSeconds(lastNs)));
    }
}
