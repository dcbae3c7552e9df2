package org.rheobase.control;

/** A user's own signal or rule has failed during a run. The message names it. */
public final class PluginFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public PluginFailure(String message) {
        super(message);
    }
}
