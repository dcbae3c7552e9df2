package org.rheobase.api;

import java.util.Map;

/**
 * A new type of signal or rule. A jar lists its plug-ins in {@code META-INF/services/org.rheobase.api.Plugin}; each is
 * a public class with a public constructor that takes nothing.
 */
public sealed interface Plugin permits SignalPlugin, RulePlugin {
    /** The word after {@code type:}. It has a prefix of your own and a dot, as in {@code mylab.line-length}. */
    String type();

    /** The plug-in's own keys, each with a phrase that says what it is. Any other key in the file is an error. */
    default Map<String, String> keys() {
        return Map.of();
    }
}
