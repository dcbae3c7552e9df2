package org.rheobase.export;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.rheobase.signal.Channel;
import org.rheobase.signal.StreamInfo;

/** Names for formats in which each channel needs one of its own. */
final class ChannelNames {
    private ChannelNames() {}

    /** A name that is empty or taken, once it is in the format's spelling, gets the channel's number. */
    static List<String> of(StreamInfo stream, UnaryOperator<String> spelling) {
        Set<String> names = new LinkedHashSet<>();
        for (Channel channel : stream.channels()) {
            StringBuilder name = new StringBuilder(spelling.apply(channel.name()));
            while (name.isEmpty() || !names.add(name.toString())) {
                name.append('_').append(names.size() + 1);
            }
        }
        return List.copyOf(names);
    }
}
