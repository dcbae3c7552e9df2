package org.rheobase.journal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.rheobase.config.InputException;

/** Whether a run may show its conditions and deliveries. Opening a blind run leaves a file that says when. */
public final class Blinding {
    /** When a run was unblinded, by which account, and why. */
    public record Opening(String time, String user, String reason) {}

    private static final String FILE_NAME = "unblinded.json";
    private static final int FORMAT = 1;

    private Blinding() {}

    /** Takes the run's folder or its journal. */
    public static boolean isBlind(Path run, RunHeader header) {
        return header.blind() && !opened(run);
    }

    public static boolean opened(Path run) {
        return Files.exists(file(run));
    }

    /** Refuses a blind run, for a command that cannot help showing what was delivered. */
    public static void requireOpen(Path run, RunHeader header, String command) {
        if (isBlind(run, header)) {
            throw new InputException(run + ": this run is blind, and " + command
                    + " would show its conditions. Open it first, with 'rheobase unblind'.");
        }
    }

    /** Whether a warning tells of deliveries, as those of a rule or about a stimulator's pulses do. */
    public static boolean reveals(String warning) {
        return warning.startsWith("rule ")
                || warning.startsWith("the electrode of ")
                || warning.contains("'amplitude_step', and");
    }

    public static Optional<Opening> opening(Path run) {
        if (!opened(run)) {
            return Optional.empty();
        }
        try {
            JsonNode root = new ObjectMapper().readTree(file(run).toFile());
            if (root.required("format").asInt() > FORMAT) {
                throw new InputException(file(run) + ": its format is newer than this program. Update Rheobase.");
            }
            return Optional.of(new Opening(
                    root.required("time").asText(),
                    root.required("user").asText(),
                    root.required("reason").asText()));
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(file(run) + ": damaged. Restore it from another copy of the run.", e);
        }
    }

    /** Records the opening. An earlier one is never replaced. */
    public static void open(Path run, Opening opening) {
        String json = new ObjectMapper()
                .createObjectNode()
                .put("format", FORMAT)
                .put("time", opening.time())
                .put("user", opening.user())
                .put("reason", opening.reason())
                .toString();
        try {
            Files.writeString(file(run), json + "\n", StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
        } catch (IOException e) {
            throw new InputException(
                    file(run) + ": cannot be written, so the run stays blind. Check the folder's permissions.", e);
        }
    }

    private static Path file(Path run) {
        return Files.isRegularFile(run) ? run.resolveSibling(FILE_NAME) : run.resolve(FILE_NAME);
    }
}
