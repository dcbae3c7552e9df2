package org.rheobase.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.rheobase.journal.Folders;
import org.rheobase.journal.Tape;
import org.rheobase.loop.Wiring;

/** Where a run is kept. An earlier run is never overwritten. */
final class RunFolder {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT);

    private RunFolder() {}

    /** The folder asked for, or a new one under {@code runs}. Nothing is made yet. */
    static Path choose(Optional<Path> asked, String experimentFile) {
        if (asked.isPresent()) {
            Folders.requireEmpty(asked.get());
            return asked.get();
        }
        String name = LocalDateTime.now(java.time.ZoneId.systemDefault()).format(STAMP) + "-"
                + experimentFile.replaceFirst("\\.[^.]*$", "");
        Path folder = Path.of("runs", name);
        for (int n = 2; Files.exists(folder); n++) {
            folder = Path.of("runs", name + "-" + n);
        }
        return folder;
    }

    static Tape startTape(Path folder, boolean mayWait, Wiring wiring) {
        double samplesPerSecond = wiring.sources().stream()
                .map(source -> source.stream().info())
                .mapToDouble(stream -> stream.rateHz() * stream.width())
                .sum();
        Folders.create(folder);
        try {
            return mayWait ? Tape.patient(folder) : Tape.live(folder, samplesPerSecond);
        } catch (IOException e) {
            throw Folders.unwritable(folder, e);
        }
    }
}
