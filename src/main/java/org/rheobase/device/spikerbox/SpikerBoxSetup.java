package org.rheobase.device.spikerbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rheobase.config.Key;
import org.rheobase.config.Section;
import org.rheobase.config.Value;
import org.rheobase.device.Profiles;
import org.rheobase.signal.Channel;
import org.rheobase.signal.StreamInfo;
import org.rheobase.units.Dimension;

/** What the settings and the profile say together, for the driver and the emulator. */
public record SpikerBoxSetup(
        String title,
        String identity,
        List<Integer> bauds,
        Commands commands,
        int bits,
        int analogChannels,
        boolean measureRate,
        StreamInfo stream) {
    /** What a model understands besides the question of its identity. */
    public enum Commands {
        /** Nothing: it streams for as long as it has power. */
        PLAIN,
        /** Start and stop. */
        PRO,
        /** The number of channels. */
        SHIELD
    }

    static final int EVENT_INPUTS = 5;

    private static final Key<Commands> COMMANDS = Key.choice("commands", Commands.class, "the model's command set");
    private static final Key<Integer> BITS = Key.integer("bits", 8, 14, "the converter's width");
    private static final Key<Boolean> MEASURE_RATE =
            Key.flag("measure_rate", "time the stream at connection").orElse("false");
    private static final Key<Section> RATES =
            Key.of("rates", "the frame rate for each number of channels", Map.of(), Value::section);

    public static SpikerBoxSetup read(Section settings, Section profile) {
        Profiles.check(profile, "spikerbox", Profiles.BLANKING, COMMANDS, BITS, MEASURE_RATE, RATES);
        String title = profile.get(Profiles.TITLE);
        Section rates = profile.get(RATES);
        List<String> counts = List.copyOf(rates.entries().keySet());
        if (counts.isEmpty() || !counts.stream().allMatch(count -> count.matches("[1-6]"))) {
            throw rates.error("expected a rate for each number of channels from 1 to 6, as in {2: 10 kHz}");
        }
        String count = settings.find(SpikerBox.CHANNELS).map(String::valueOf).orElse(counts.get(0));
        if (!counts.contains(count)) {
            throw settings.value(SpikerBox.CHANNELS)
                    .error("the " + title + " cannot send that many channels. Choose from " + counts);
        }
        int analogChannels = Integer.parseInt(count);
        int bits = profile.get(BITS);
        List<Channel> channels = new ArrayList<>();
        for (int i = 1; i <= analogChannels; i++) {
            channels.add(new Channel(String.valueOf(i), Channel.COUNTS, 1, -(1 << (bits - 1))));
        }
        for (int i = 1; settings.get(SpikerBox.DIGITAL) && i <= EVENT_INPUTS; i++) {
            channels.add(Channel.of("digital" + i, Channel.DIGITAL));
        }
        double rateHz = rates.get(Key.quantity(count, Dimension.FREQUENCY, "100 Hz to 100 kHz", "the frame rate"));
        return new SpikerBoxSetup(
                title,
                profile.get(Profiles.IDENTITY),
                profile.get(Profiles.BAUDS),
                profile.get(COMMANDS),
                bits,
                analogChannels,
                profile.get(MEASURE_RATE),
                new StreamInfo(rateHz, channels));
    }
}
