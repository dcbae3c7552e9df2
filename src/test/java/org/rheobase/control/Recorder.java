package org.rheobase.control;

import java.util.ArrayList;
import java.util.List;
import org.rheobase.units.Nanos;

/** Keeps what a rule did. */
final class Recorder implements Rule.Actions {
    final List<Long> timesMs = new ArrayList<>();
    final List<Integer> levels = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    final List<String> ends = new ArrayList<>();

    @Override
    public void end(String reason) {
        ends.add(reason);
    }

    @Override
    public void request(int level, double demand, long evidenceNs) {
        timesMs.add(evidenceNs / Nanos.PER_MS);
        levels.add(level);
    }

    @Override
    public void warn(String text) {
        warnings.add(text);
    }
}
