package org.rheobase.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Orders for the rounds of a protocol, from a Williams design: over a full set of rows each block takes each place,
 * and follows each other block, equally often. A set has as many rows as there are blocks, or twice that if odd.
 */
public final class BalancedOrder {
    private BalancedOrder() {}

    /** Without a generator, every round is in the written order. */
    public static List<int[]> rounds(int blocks, int rounds, Optional<SplittableRandom> generator) {
        if (generator.isEmpty()) {
            return Collections.nCopies(rounds, IntStream.range(0, blocks).toArray());
        }
        SplittableRandom random = generator.get();
        List<int[]> rows = new ArrayList<>();
        while (rows.size() < rounds) {
            int[] labels = shuffled(blocks, random);
            for (int square = 0; square <= blocks % 2; square++) {
                for (int shift : shuffled(blocks, random)) {
                    int[] row = new int[blocks];
                    for (int place = 0; place < blocks; place++) {
                        // The first row runs 0, 1, n-1, 2, n-2 and so on; the second square is the first one mirrored.
                        int first = place % 2 == 1 ? (place + 1) / 2 : blocks - place / 2;
                        row[square == 0 ? place : blocks - 1 - place] = labels[(first + shift) % blocks];
                    }
                    rows.add(row);
                }
            }
        }
        return rows.subList(0, rounds);
    }

    private static int[] shuffled(int size, SplittableRandom random) {
        int[] numbers = new int[size];
        for (int n = 0; n < size; n++) {
            int other = random.nextInt(n + 1);
            numbers[n] = numbers[other];
            numbers[other] = n;
        }
        return numbers;
    }
}
