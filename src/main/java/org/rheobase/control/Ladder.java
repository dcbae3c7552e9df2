package org.rheobase.control;

/** Asks for each of its levels in turn, a few times over and at a steady pace, and then ends the run. */
public final class Ladder implements Rule {
    private final int levels;
    private final int repeats;
    private final long intervalNs;
    private final Actions actions;
    private long dueNs;
    private int asked;

    public Ladder(int levels, int repeats, long startNs, long intervalNs, Actions actions) {
        this.levels = levels;
        this.repeats = repeats;
        this.intervalNs = intervalNs;
        this.actions = actions;
        dueNs = startNs + intervalNs;
    }

    @Override
    public void onTime(long nowNs) {
        if (nowNs < dueNs) {
            return;
        }
        // From now and not from when it was due, so that a stall never crowds two pulses together.
        dueNs = nowNs + intervalNs;
        if (asked == levels * repeats) {
            actions.end("the ladder is complete");
        } else {
            actions.request(asked++ / repeats, 1, nowNs);
        }
    }
}
