package org.rheobase.sim.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rheobase.device.Handshake;

class EmulatedLinkTest {
    /** Keeps what it receives, and says nothing. */
    private static final class Listener implements Emulator {
        final ByteArrayOutputStream received = new ByteArrayOutputStream();
        long receivedNs;

        @Override
        public void receive(byte[] bytes, int length, long nowNs) {
            received.write(bytes, 0, length);
            receivedNs = nowNs;
        }

        @Override
        public void advanceTo(long nowNs) {}

        @Override
        public int drain(byte[] into) {
            return 0;
        }
    }

    private final Listener listener = new Listener();
    private final EmulatedLink link = new EmulatedLink("sim", listener, 5);
    private final byte[] buffer = new byte[64];

    @Test
    void aReadWaitsInSimulatedTimeAndTheClockNeverGoesBack() {
        assertThat(link.read(buffer)).isZero();
        link.write(new byte[] {0});
        link.poll(7, buffer);
        assertThat(listener.receivedNs).isEqualTo(link.nowNs()).isEqualTo(100_000_005);
    }

    @Test
    void aStopWrittenJustBeforeClosingStillArrives() {
        link.write(new byte[] {1, 0, -1});
        link.close();
        assertThat(link.write(new byte[] {2})).isFalse();
        assertThat(link.poll(9, buffer)).isEqualTo(-1);
        assertThat(listener.received.toByteArray()).containsExactly(1, 0, -1);
    }

    @Test
    void aFullQueueRefusesAWriteWhole() {
        assertThat(link.write(new byte[16_384])).isTrue();
        assertThat(link.write(new byte[1])).isFalse();
        link.poll(9, buffer);
        assertThat(listener.received.size()).isEqualTo(16_384);
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void writesFromTwoThreadsArriveWhole() {
        List<String> lines = List.of("T1\n", "T-1\nU-1\n");
        for (String line : lines) {
            new Thread(() -> {
                        for (int sent = 0; sent < 20_000; sent += link.write(Handshake.bytes(line)) ? 1 : 0) {
                            Thread.onSpinWait();
                        }
                    })
                    .start();
        }
        while (listener.received.size() < 20_000 * 11) {
            link.poll(9, buffer);
        }
        String received = listener.received.toString(StandardCharsets.ISO_8859_1);
        assertThat(received.replace(lines.get(1), "")).isEqualTo(lines.get(0).repeat(20_000));
    }
}
