package org.rheobase.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rheobase.units.Range;

class FilterBankTest {
    private static final FilterDesign SPIKE_BAND = FilterDesign.bandPass(2, new Range(300, 3000), 30_000);

    /** Enough frames for the JIT to vectorise the wide bank while it runs. */
    @Test
    void aChannelGetsTheSameBitsAloneAsAmongMany() {
        FilterBank many = new FilterBank(SPIKE_BAND, 67);
        FilterBank one = new FilterBank(SPIKE_BAND, 1);
        double[] frame = new double[67];
        double[] alone = new double[1];
        Random random = new Random(1);
        int differences = 0;

        for (int n = 0; n < 100_000; n++) {
            alone[0] = random.nextGaussian();
            frame[33] = alone[0];
            many.apply(frame);
            one.apply(alone);
            differences += frame[33] == alone[0] ? 0 : 1;
        }

        assertThat(differences).isZero();
    }

    @Test
    void aChannelThatGoesFlatEndsAtZeroAndNotAmongTheSubnormalNumbers() {
        FilterBank bank = new FilterBank(SPIKE_BAND, 1);
        double[] frame = {100};
        int subnormal = 0;

        for (int n = 0; n < 30_000; n++) {
            frame[0] = n == 0 ? 100 : 0;
            bank.apply(frame);
            subnormal += frame[0] != 0 && Math.abs(frame[0]) < Double.MIN_NORMAL ? 1 : 0;
        }

        assertThat(subnormal).isZero();
        assertThat(frame[0]).isZero();
    }
}
