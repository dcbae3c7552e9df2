package org.rheobase.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.rheobase.config.InputException;
import org.rheobase.config.Suggestion;
import org.rheobase.export.CsvExport;
import org.rheobase.journal.Blinding;
import org.rheobase.journal.JournalReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Write a run in a format that other tools open.",
        footerHeading = "%nExample:%n",
        footer = "  rheobase export runs/my-run --to csv --out my-run-csv")
final class ExportCommand implements Callable<Integer> {
    private static final List<String> FORMATS = List.of("csv");

    @Parameters(paramLabel = "RUN", description = "The run's folder.")
    private Path run = Path.of("");

    @Option(names = "--to", required = true, paramLabel = "FORMAT", description = "The format: csv.")
    private String format = "";

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "A new folder for the files.")
    private Path out = Path.of("");

    @Mixin
    private final Output output = new Output();

    @Override
    public Integer call() {
        if (!FORMATS.contains(format)) {
            throw new InputException("--to " + format + ": not a known format. " + Suggestion.among(format, FORMATS));
        }
        try (JournalReader journal = new JournalReader(run)) {
            Blinding.requireOpen(run, journal.header(), "an export");
            CsvExport.Result result = CsvExport.write(journal, out);
            List<String> lines = new ArrayList<>(result.integrity().notices());
            lines.add("Wrote " + String.join(", ", result.files()) + " to " + out);
            output.result(
                    new TreeMap<>(Map.of(
                            "files",
                            result.files(),
                            "stimuli",
                            result.stimuli(),
                            "lost",
                            result.integrity().losses())),
                    String.join("\n", lines));
            return result.integrity().losses().isEmpty() ? Main.DONE : Main.FAULT;
        }
    }
}
