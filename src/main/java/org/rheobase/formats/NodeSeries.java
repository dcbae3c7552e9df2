package org.rheobase.formats;

import java.util.List;
import java.util.Map;

/**
 * A whole recording in memory. Every value is finite and no node is constant.
 *
 * @param names the nodes' names; 1, 2, ... if the file has none
 * @param values {@code values[node][frame]}, in the channels' units
 * @param spikes whether the values are counts of spikes in bins of {@code dtSeconds}
 * @param choices for the output's record: file, format, variable, orientation, interval and so on, as text
 */
@SuppressWarnings("ArrayRecordComponent") // too large to copy, and never compared
public record NodeSeries(
        List<String> names, double[][] values, double dtSeconds, boolean spikes, Map<String, String> choices) {
    public int nodes() {
        return values.length;
    }

    public int frames() {
        return values[0].length;
    }
}
