package org.rheobase.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Whether progress is being watched or logged. */
final class Terminal {
    private Terminal() {}

    /** Whether standard error is a terminal that understands cursor movement. */
    @SuppressWarnings("SystemConsoleNull") // the fallback only; Java 17 has no better test
    static boolean interactive() {
        String term = System.getenv("TERM");
        if (term == null || term.equals("dumb")) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            return System.console() != null;
        }
    }
}
