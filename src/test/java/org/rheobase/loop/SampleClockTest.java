package org.rheobase.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheobase.units.Nanos;

class SampleClockTest {
    @ParameterizedTest
    @ValueSource(doubles = {250, 250.3, 249.5, 251.25})
    void followsTheTrueClockThroughBunchedArrivals(double trueRateHz) {
        SampleClock clock = new SampleClock(250);
        SplittableRandom random = new SplittableRandom(3);
        long arrivedNs = 0;
        for (long index = 0; index < 15_000; index += random.nextInt(1, 5)) {
            long takenNs = (long) (index * 1e9 / trueRateHz);
            arrivedNs = Math.max(arrivedNs, takenNs + (random.nextInt(4) == 0 ? 0 : random.nextLong(30_000_000)));
            assertThat(clock.arrived(index, arrivedNs)).isFalse();
            assertThat(clock.timeNs(index)).isLessThanOrEqualTo(arrivedNs);
            if (index > 5000) {
                assertThat(clock.timeNs(index)).isCloseTo(takenNs, within(Nanos.PER_MS));
            }
        }
        assertThat(1e9 / clock.periodNs()).isCloseTo(trueRateHz, within(0.03));
    }

    @Test
    void noticesALossThatThePacketCounterCannot() {
        SampleClock clock = new SampleClock(250);
        int slips = 0;
        for (long index = 0; index < 2500; index++) {
            slips += clock.arrived(index, (index + (index < 1000 ? 0 : 256)) * 4_000_000) ? 1 : 0;
        }
        assertThat(slips).isEqualTo(1);
        assertThat(clock.timeNs(2500)).isEqualTo(2756 * 4_000_000L);
    }

    @Test
    void aLateFirstReadIsNotTakenForDrift() {
        SampleClock clock = new SampleClock(250);
        for (long index = 0; index < 1000; index++) {
            clock.arrived(index, Math.max(40 * Nanos.PER_MS, index * 4_000_000));
        }
        assertThat(clock.periodNs()).isEqualTo(4e6);
        assertThat(clock.timeNs(999)).isEqualTo(999 * 4_000_000L);
    }
}
