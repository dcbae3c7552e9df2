package org.rheobase.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.rheobase.experiment.Operator;
import org.rheobase.experiment.Run;

/** Reads the operator's commands from standard input, a word and Enter each. */
final class OperatorKeys {
    static final String HINT =
            "Type 'stop' or 'arm' and Enter to pause or resume stimulation; 'note TEXT' or 'mark TEXT' to record.";

    private OperatorKeys() {}

    static void listen(Run run, InputStream in) {
        Thread thread = new Thread(() -> read(run, in), "rheobase-operator");
        thread.setDaemon(true);
        thread.start();
    }

    static void read(Run run, InputStream in) {
        BufferedReader lines = new BufferedReader(new java.io.InputStreamReader(in, StandardCharsets.UTF_8));
        try {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                obey(run.operator(), line.strip());
            }
        } catch (IOException e) {
            // As under nohup: nobody is typing, and signals still end the run.
            return;
        }
    }

    private static void obey(Operator operator, String line) {
        String[] parts = line.split("\\s+", 2);
        String word = parts[0].toLowerCase(Locale.ROOT);
        String text =
                parts.length < 2 ? "" : parts[1].substring(0, Math.min(parts[1].length(), Operator.MAX_TEXT_CHARS));
        if (word.equals("arm") && text.isEmpty()) {
            operator.arm();
        } else if (word.equals("note") && !text.isBlank()) {
            operator.note(text);
        } else if (word.equals("mark")) {
            operator.marker(text.isBlank() ? word : text);
        } else if (!word.isEmpty()) {
            // Someone who mistypes 'stop' is in a hurry, so every other word stops.
            operator.disarm();
        }
    }
}
