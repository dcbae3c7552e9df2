package org.rheobase.signal;

import java.util.List;

/** The nominal frame rate and the channels of a stream. */
public record StreamInfo(double rateHz, List<Channel> channels) {
    public static final int MAX_CHANNELS = 16_384;

    public StreamInfo {
        if (!(rateHz > 0) || !Double.isFinite(rateHz) || channels.isEmpty() || channels.size() > MAX_CHANNELS) {
            throw new IllegalArgumentException("a stream needs a rate above 0 and 1 to " + MAX_CHANNELS + " channels");
        }
        channels = List.copyOf(channels);
    }

    public int width() {
        return channels.size();
    }
}
