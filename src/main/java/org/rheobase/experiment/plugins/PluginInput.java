package org.rheobase.experiment.plugins;

import org.rheobase.api.Input;

/** What a plug-in is told of its input. */
public record PluginInput(double rateHz, int channels, String unit, long baselineNs) implements Input {}
