package org.rheobase.signal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Picks channels from a stream, and may re-reference them. Channels are numbered from 0. */
public final class Montage {
    private Montage() {}

    /** The picked channels, less the mean of the reference channels if there are any. */
    public static SampleStream of(SampleStream input, List<Integer> picked, List<Integer> reference) {
        StreamInfo info = input.info();
        int[] sources = picked.stream().mapToInt(Integer::intValue).toArray();
        int[] references = reference.stream().mapToInt(Integer::intValue).toArray();
        if (references.length == 0
                && Arrays.equals(sources, IntStream.range(0, info.width()).toArray())) {
            return input;
        }
        SampleStream output = new SampleStream(new StreamInfo(
                info.rateHz(), picked.stream().map(info.channels()::get).toList()));
        Frame out = new Frame(sources.length);
        input.subscribe(frame -> {
            double common = 0;
            for (int channel : references) {
                common += frame.values[channel] / references.length;
            }
            for (int c = 0; c < sources.length; c++) {
                out.values[c] = frame.values[sources[c]] - common;
            }
            out.follow(frame);
            output.emit(out);
        });
        return output;
    }
}
