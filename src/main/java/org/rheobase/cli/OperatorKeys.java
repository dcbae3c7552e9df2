package org.rheobase.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.rheobase.experiment.Run;

/** Reads the operator's commands from standard input, a word and Enter each. */
final class OperatorKeys {
    static final String HINT = "Type 'stop' or 'arm' and Enter to pause or resume stimulation.";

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
                String word = line.strip().toLowerCase(Locale.ROOT);
                if (word.equals("arm")) {
                    run.arm();
                } else if (!word.isEmpty()) {
                    // Someone who mistypes 'stop' is in a hurry, so every other word stops.
                    run.disarm();
                }
            }
        } catch (IOException e) {
            // As under nohup: nobody is typing, and signals still end the run.
            return;
        }
    }
}
