package org.rheobase.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rheobase.units.Nanos;

class AlignerTest {
    private static final long MS = Nanos.PER_MS;

    private final Signal first = new Signal("", 100, 0);
    private final Signal second = new Signal("", 40, 0);
    private final List<double[]> joined = new ArrayList<>();

    AlignerTest() {
        Aligner.join(List.of(first, second), (timeNs, values) -> joined.add(values.clone()));
    }

    @Test
    void pairsByTimeWhateverTheOrderOfArrival() {
        Random random = new Random(1);
        int firstMs = 0;
        int secondMs = 0;
        while (firstMs < 60_000) {
            for (int until = secondMs + random.nextInt(900); firstMs < until; firstMs += 10) {
                first.publish(firstMs * MS, firstMs);
            }
            for (int until = firstMs + random.nextInt(900); secondMs < until; secondMs += 25) {
                second.publish(secondMs * MS, secondMs);
            }
        }
        assertThat(joined).hasSizeGreaterThan(5900);
        for (int i = 0; i < joined.size(); i++) {
            assertThat(joined.get(i)).containsExactly(10 * i, 10 * i - 10 * i % 25);
        }
    }

    @Test
    void aSignalThatStopsIsWaitedForAndThenNotValid() {
        second.publish(0, 7);
        for (int ms = 0; ms < 5000; ms += 10) {
            first.publish(ms * MS, ms);
        }
        assertThat(joined.get(1)).containsExactly(10, 7);
        assertThat(joined).hasSizeBetween(290, 300);
        assertThat(joined.subList(20, joined.size())).allMatch(values -> Double.isNaN(values[1]));
    }
}
