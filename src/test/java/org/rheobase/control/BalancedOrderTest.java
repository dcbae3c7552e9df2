package org.rheobase.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BalancedOrderTest {
    @Property(tries = 60, seed = "3")
    void overAFullSetEachBlockTakesEachPlaceAndFollowsEachOtherEquallyOften(
            @ForAll @IntRange(min = 2, max = 7) int blocks, @ForAll long seed) {
        int each = 1 + blocks % 2;
        int[][] places = new int[blocks][blocks];
        int[][] follows = new int[blocks][blocks];
        for (int[] row : BalancedOrder.rounds(blocks, each * blocks, Optional.of(new SplittableRandom(seed)))) {
            assertThat(row).doesNotHaveDuplicates();
            for (int place = 0; place < blocks; place++) {
                places[row[place]][place]++;
                follows[row[place]][row[Math.max(0, place - 1)]]++;
            }
        }
        // A row's first block is counted as following itself.
        for (int block = 0; block < blocks; block++) {
            assertThat(places[block]).containsOnly(each);
            assertThat(follows[block]).containsOnly(each);
        }
    }

    @Test
    void everyOrderOfThreeCanComeFirst() {
        assertThat(IntStream.range(0, 100)
                        .mapToObj(seed ->
                                Arrays.toString(BalancedOrder.rounds(3, 1, Optional.of(new SplittableRandom(seed)))
                                        .get(0)))
                        .distinct())
                .hasSize(6);
    }
}
