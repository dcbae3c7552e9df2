package org.rheobase.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheobase.TestData;

/** A damaged binary file is read or refused, quickly and in 256 MB. -Ddamaged.copies and -Ddamaged.seed try more. */
class DamagedFilesTest {
    @TempDir
    Path scratch;

    private void assertNoBugs(int usualCopies, String... folder) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                DamagedFiles.class.getName(),
                scratch.toString(),
                System.getProperty("damaged.seed", "1"),
                Integer.getInteger("damaged.copies", usualCopies).toString()));
        command.addAll(List.of(folder));
        Path log = scratch.resolve("log.txt");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(Integer.getInteger("damaged.copies", 300), TimeUnit.SECONDS))
                    .as("it ended")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(Files.readString(log)).startsWith("done: ");
    }

    @Test
    void madeUpFiles() throws IOException, InterruptedException {
        assertNoBugs(200);
    }

    @Test
    void realFiles() throws IOException, InterruptedException {
        assertNoBugs(24, TestData.file("data/brain").toString());
    }
}
