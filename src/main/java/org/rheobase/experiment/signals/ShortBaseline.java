package org.rheobase.experiment.signals;

import org.rheobase.config.InputException;

/** A signal needs a longer baseline. Commands catch it to name their own flag. */
public final class ShortBaseline extends InputException {
    private static final long serialVersionUID = 1;

    private final long leastSeconds;

    ShortBaseline(InputException placed, long leastSeconds) {
        super(String.valueOf(placed.getMessage()));
        this.leastSeconds = leastSeconds;
    }

    public long leastSeconds() {
        return leastSeconds;
    }
}
