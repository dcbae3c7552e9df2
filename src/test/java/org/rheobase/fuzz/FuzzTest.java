package org.rheobase.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FuzzTest {
    @TempDir
    Path scratch;

    /** A fuzzer whose seeds are refused at the door would test nothing. */
    @ParameterizedTest
    @ValueSource(
            strings = {"cyton", "pyphotometry", "spikerbox", "stimjim", "pulsepal", "board", "journal", "experiment"})
    void everySeedIsReadToItsEnd(String name) throws IOException {
        FuzzTarget target = Fuzz.target(name, scratch);
        List<byte[]> seeds = target.seeds();
        assertThat(seeds).isNotEmpty();
        for (byte[] seed : seeds) {
            target.read(seed);
        }
    }
}
