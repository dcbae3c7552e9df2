package org.rheobase.device.cyton;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rheobase.config.Key;
import org.rheobase.config.Section;
import org.rheobase.config.Value;
import org.rheobase.device.Profiles;
import org.rheobase.signal.Channel;
import org.rheobase.signal.StreamInfo;
import org.rheobase.units.Dimension;

/** What the settings and the profile say together. The gain code is the digit that selects the gain. */
record CytonSetup(
        String title,
        String identity,
        String firmware,
        boolean daisy,
        boolean digital,
        int gainCode,
        byte header,
        byte footer,
        StreamInfo stream) {
    static final int BOARD_CHANNELS = 8;
    static final int FULL_SCALE_COUNTS = (1 << 23) - 1;

    private static final Key<String> FIRMWARE = Key.text("firmware", "how the version in the banner begins");
    private static final Key<Double> RATE =
            Key.quantity("rate", Dimension.FREQUENCY, "1 Hz to 16 kHz", "packets a second");
    private static final Key<Double> FULL_SCALE =
            Key.quantity("full_scale", Dimension.VOLTAGE, "1 mV to 10 V", "the largest input at a gain of 1");
    private static final Key<List<Double>> GAINS = Key.of(
            "gains",
            "the gains, in the order of their codes",
            Map.of(),
            value -> value.list().stream().map(Value::number).toList());
    private static final Key<Byte> HEADER = Profiles.hexByte("header", "a packet's first byte");
    private static final Key<Byte> FOOTER = Profiles.hexByte("footer", "its last byte");
    private static final Key<Byte> DIGITAL_FOOTER = Profiles.hexByte("digital_footer", "its last byte in digital mode");
    private static final Key<Section> FRAME =
            Key.section("frame", List.of(HEADER, FOOTER, DIGITAL_FOOTER), "the bytes that mark a packet");

    static CytonSetup read(Section settings, Section profile) {
        Profiles.check(profile, "cyton", Profiles.BLANKING, FIRMWARE, RATE, FULL_SCALE, GAINS, FRAME);
        boolean daisy = settings.get(Cyton.DAISY);
        boolean digital = settings.get(Cyton.DIGITAL);
        double gain = settings.get(Cyton.GAIN);
        List<Double> gains = profile.get(GAINS);
        if (!gains.contains(gain)) {
            throw settings.value(Cyton.GAIN)
                    .error("the Cyton has no such gain. Choose from "
                            + gains.stream().map(Double::intValue).toList());
        }
        double microvoltsPerCount = profile.get(FULL_SCALE) * 1e6 / gain / FULL_SCALE_COUNTS;
        int packetsPerFrame = daisy ? 2 : 1;
        List<Channel> channels = new ArrayList<>();
        for (int i = 1; i <= BOARD_CHANNELS * packetsPerFrame; i++) {
            channels.add(new Channel(String.valueOf(i), "uV", microvoltsPerCount, 0));
        }
        if (digital) {
            Stream.of("D11", "D12", "D13", "D17", "D18").forEach(pin -> channels.add(Channel.of(pin, Channel.DIGITAL)));
        }
        Section frame = profile.get(FRAME);
        return new CytonSetup(
                profile.get(Profiles.TITLE),
                profile.get(Profiles.IDENTITY),
                profile.get(FIRMWARE),
                daisy,
                digital,
                gains.indexOf(gain),
                frame.get(HEADER),
                frame.get(digital ? DIGITAL_FOOTER : FOOTER),
                new StreamInfo(profile.get(RATE) / packetsPerFrame, channels));
    }

    int analogChannels() {
        return daisy ? 2 * BOARD_CHANNELS : BOARD_CHANNELS;
    }
}
