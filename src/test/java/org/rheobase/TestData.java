package org.rheobase;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Finds real recordings and outside judges. Where one is missing a test is skipped, but fails in CI. */
public final class TestData {
    private TestData() {}

    /** A file under RHEOBASE_TEST_DATA, such as {@code data/recordings/README.md}. */
    public static Path file(String relative) {
        String root = System.getenv("RHEOBASE_TEST_DATA");
        Path path = Path.of(root == null ? "" : root).resolve(relative);
        require(root != null && Files.exists(path), "needs " + relative + " under RHEOBASE_TEST_DATA");
        return path;
    }

    /** A program on the PATH. */
    public static Path program(String name) {
        Optional<Path> found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), "needs " + name + " on the PATH");
        return found.orElseThrow();
    }

    public static void require(boolean present, String reason) {
        if (!present && "true".equals(System.getenv("CI"))) {
            throw new AssertionError(reason);
        }
        assumeTrue(present, reason);
    }
}
