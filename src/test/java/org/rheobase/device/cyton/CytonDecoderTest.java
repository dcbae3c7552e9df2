package org.rheobase.device.cyton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rheobase.device.Handshake;
import org.rheobase.device.Heard;
import org.rheobase.device.Setup;
import org.rheobase.device.SourceDriver;

class CytonDecoderTest {
    private static final String FIRST_ROW =
            "A0 00 29 E6 D2 21 C9 82 F4 AB 74 F1 73 DA 04 93 98 FD C1 EE 04 EE 54 01 30 1B 01 40 0D 20 07 70 C0";
    private static final String EXTREMES =
            "A0 FF 00 00 00 00 00 01 FF FF FF 7F FF FF 80 00 00 00 11 7A A0 C0 A0 00 C0 A0 00 00 00 00 00 00 C0";

    private final SourceDriver cyton = Setup.of("cyton", "").source();
    private final SourceDriver daisy = Setup.of("cyton", "daisy: true").source();

    /** Every channel holds the packet's number. */
    private static byte[] packet(int number) {
        ByteBuffer packet = ByteBuffer.allocate(33).put((byte) 0xA0).put((byte) number);
        for (int i = 0; i < 8; i++) {
            packet.put((byte) 0).putShort((short) number);
        }
        return packet.put(32, (byte) 0xC0).array();
    }

    private static byte[][] packets(int... numbers) {
        return IntStream.of(numbers).mapToObj(CytonDecoderTest::packet).toArray(byte[][]::new);
    }

    @Test
    void decodesTheVendorCheckedPacket() {
        double[] frame =
                Heard.from(cyton, Heard.hex(FIRST_ROW), packet(1)).frames.get(0);
        assertThat(frame).containsExactly(2746066, 2214274, -742540, -953382, 299928, -146962, 323156, 77851);
        assertThat(frame[0] * cyton.stream().channels().get(0).scale()).isCloseTo(61379.36, within(0.01));
    }

    @Test
    void markerBytesInSamplesAreDataAndRailsAreNotNumbers() {
        Heard heard = Heard.from(cyton, packet(254), Heard.hex(EXTREMES), packet(256));
        assertThat(heard.frames.get(1)).containsExactly(0, 1, -1, Double.NaN, Double.NaN, 4474, -6242144, 49312);
        assertThat(heard.frames).hasSize(3);
        assertThat(heard.events).isEmpty();
    }

    @Test
    void needsTwoPacketsToLockAndThenReleasesEachAtOnce() {
        assertThat(Heard.from(cyton, packet(0)).frames).isEmpty();
        assertThat(Heard.from(cyton, packet(1)).channel(0)).containsExactly(0, 1);
        assertThat(Heard.from(cyton, packet(2)).channel(0)).containsExactly(2);
    }

    @Test
    void countsRadioLossAcrossTheCountersWrap() {
        Heard heard = Heard.from(cyton, packets(252, 253, 258, 259));
        assertThat(heard.channel(0)).containsExactly(252, 253, 258, 259);
        assertThat(heard.events).containsExactly("lost 4");
    }

    @Test
    void dropsAPacketThatComesTwiceAndSkipsTextBetweenPackets() {
        Heard heard = Heard.from(
                cyton, packet(0), packet(1), packet(1), packet(2), Handshake.bytes("v3.1.5$$$"), packet(3), packet(4));
        assertThat(heard.channel(0)).containsExactly(0, 1, 2, 3, 4);
        assertThat(heard.events).isEmpty();
    }

    @Test
    void noRunOfBytesLostInsideAPacketYieldsAFrameEvenWhenSamplesLookLikeFooters() {
        byte[][] stream = packets(0, 1, 2, 3, 4, 5);
        Arrays.stream(stream).forEach(packet -> Arrays.fill(packet, 5, 32, (byte) 0xC0));
        for (int from = 1; from < 33; from++) {
            for (int to = from + 1; to <= 33; to++) {
                byte[] head = Arrays.copyOf(stream[2], from);
                byte[] tail = Arrays.copyOfRange(stream[2], to, 33);
                Heard heard = Heard.from(
                        Setup.of("cyton", "").source(),
                        stream[0],
                        stream[1],
                        head,
                        tail,
                        stream[3],
                        stream[4],
                        stream[5]);
                assertThat(heard.channel(0)).as("bytes %d to %d", from, to).containsExactly(0, 1, 3, 4, 5);
                assertThat(heard.events).containsExactly("lost 1");
            }
        }
    }

    @Test
    void theDaisyDropsTheFirstPacketAndPairsOddWithEven() {
        Heard heard = Heard.from(daisy, packets(IntStream.rangeClosed(0, 258).toArray()));
        assertThat(heard.frames)
                .hasSize(129)
                .allSatisfy(frame -> assertThat(frame[8]).isEqualTo(frame[7] + 1));
        assertThat(heard.channel(0)).startsWith(1, 3).endsWith(255, 257);
        assertThat(daisy.stream().rateHz()).isEqualTo(125);
    }

    @Test
    void theDaisyNeverPairsAcrossAGap() {
        Heard heard = Heard.from(daisy, packets(0, 1, 2, 3, 6, 7, 8));
        assertThat(heard.channel(0)).containsExactly(1, 7);
        assertThat(heard.channel(15)).containsExactly(2, 8);
        assertThat(heard.events).containsExactly("lost 2");
    }
}
