package org.rheobase.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Whether progress is being watched or logged. */
final class Terminal {
    private Terminal() {}

    /** Whether standard input may be read: a background job that reads its terminal is frozen, stimulators and all. */
    static boolean ownsInput() {
        try {
            String stat = Files.readString(Path.of("/proc/self/stat"), StandardCharsets.ISO_8859_1);
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            return !isTerminal(0) || fields[2].equals(fields[5]);
        } catch (IOException e) {
            return true;
        }
    }

    private static boolean isTerminal(int descriptor) throws IOException {
        String device =
                Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
        return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    }

    /** Whether standard error is a terminal that understands cursor movement. */
    @SuppressWarnings("SystemConsoleNull") // the fallback only; Java 17 has no better test
    static boolean interactive() {
        String term = System.getenv("TERM");
        if (term == null || term.equals("dumb")) {
            return false;
        }
        try {
            return isTerminal(2);
        } catch (IOException | UnsupportedOperationException e) {
            return System.console() != null;
        }
    }
}
