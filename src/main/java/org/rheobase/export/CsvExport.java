package org.rheobase.export;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rheobase.config.Key;
import org.rheobase.electrode.Drive;
import org.rheobase.electrode.Pulse;
import org.rheobase.formats.CsvWriter;
import org.rheobase.journal.Event;
import org.rheobase.journal.Folders;
import org.rheobase.journal.Integrity;
import org.rheobase.journal.JournalReader;
import org.rheobase.journal.Offer;
import org.rheobase.journal.Records;
import org.rheobase.journal.RunHeader;
import org.rheobase.journal.Stage;
import org.rheobase.safety.Verdict;
import org.rheobase.signal.Channel;
import org.rheobase.units.Nanos;

/** Writes a run as CSV tables, in one pass and constant memory. */
public final class CsvExport implements Records, AutoCloseable {
    private static final List<String> STIMULUS_COLUMNS = List.of(
            "time_s",
            "stimulator",
            "rule",
            "demand",
            "mode",
            "first_ua",
            "second_ua",
            "first_mv",
            "second_mv",
            "first_us",
            "gap_us",
            "second_us",
            "pulses",
            "period_us");

    private final RunHeader header;
    private final List<Offer> offers;
    private final Path folder;
    private final Map<String, CsvWriter> tables = new LinkedHashMap<>();
    private final List<CsvWriter> samples = new ArrayList<>();
    private final CsvWriter stimuli;
    private final CsvWriter decisions;
    private final CsvWriter signals;
    private final CsvWriter events;
    private final long[] newestIndex;
    private long delivered;

    /** What an export wrote. */
    public record Result(List<String> files, long stimuli, Integrity integrity) {}

    private CsvExport(RunHeader header, Path folder) {
        this.header = header;
        this.offers = new ArrayList<>(header.offers());
        this.folder = folder;
        List<String> columns = new ArrayList<>(STIMULUS_COLUMNS);
        header.sources().forEach(source -> columns.add(source.name() + "_sample"));
        stimuli = table("stimuli.csv", columns);
        columns.add(1, "outcome");
        decisions = table("decisions.csv", columns);
        signals = table("signals.csv", List.of("time_s", "signal", "value", "unit"));
        events = table("events.csv", List.of("time_s", "kind", "text"));
        for (RunHeader.Source source : header.sources()) {
            List<String> names = new ArrayList<>(List.of("time_s", "sample"));
            source.stream().channels().forEach(channel -> names.add(columnName(channel)));
            samples.add(table("source-" + source.name().replaceAll("[^\\w-]", "_") + ".csv", names));
        }
        newestIndex = new long[samples.size()];
    }

    public static Result write(JournalReader journal, Path folder) {
        Folders.requireEmpty(folder);
        Folders.create(folder);
        try (CsvExport export = new CsvExport(journal.header(), folder)) {
            Integrity integrity = journal.read(export);
            integrity.notices().forEach(text -> export.note(integrity.lastNs(), "journal", text));
            return new Result(List.copyOf(export.tables.keySet()), export.delivered, integrity);
        }
    }

    @Override
    public void event(Event event) {
        switch (event.kind) {
            case SAMPLES -> writeSamples(event);

            case STOPPED ->
                note(
                        event.timeNs,
                        "stop confirmed",
                        header.stimulators().get(event.device).name());
            // The rest is told by what the handler made of it.
            default -> {}
        }
    }

    @Override
    public void offer(long timeNs, int number, Offer offer) {
        offers.set(number, offer);
    }

    @Override
    public void stage(long timeNs, Stage stage, String reason) {
        note(timeNs, Key.word(stage), reason);
    }

    @Override
    public void signal(long timeNs, int signal, double value) {
        RunHeader.Column column = header.signals().get(signal);
        signals.row(Nanos.toSeconds(timeNs), column.name(), value, column.unit());
    }

    @Override
    public void decision(long timeNs, int offerNumber, double demand, Verdict verdict) {
        Offer offer = offers.get(offerNumber);
        Pulse pulse = offer.train().pulse();
        boolean current = pulse.drive() == Drive.CC;
        List<Object> row = new ArrayList<>(List.of(
                Nanos.toSeconds(timeNs),
                header.stimulators().get(offer.stimulator()).name(),
                offer.rule() + 1,
                offer.planned() ? offer.demand() : Double.NaN,
                pulse.drive().name(),
                current ? shifted(pulse.firstAmplitude(), 6) : Double.NaN,
                current ? shifted(pulse.secondAmplitude(), 6) : Double.NaN,
                current ? Double.NaN : shifted(pulse.firstAmplitude(), 3),
                current ? Double.NaN : shifted(pulse.secondAmplitude(), 3),
                pulse.firstUs(),
                pulse.gapUs(),
                pulse.secondUs(),
                offer.train().count(),
                offer.train().periodUs()));
        Arrays.stream(newestIndex).forEach(row::add);
        if (verdict == Verdict.GRANTED) {
            delivered++;
            stimuli.row(row);
        }
        row.add(1, verdict != Verdict.GRANTED ? Key.word(verdict) : "delivered");
        decisions.row(row);
    }

    @Override
    public void warning(long timeNs, String text) {
        note(timeNs, "warning", text);
    }

    @Override
    public void fault(long timeNs, String text) {
        note(timeNs, "fault", text);
    }

    @Override
    public void close() {
        tables.values().forEach(CsvWriter::close);
    }

    private void writeSamples(Event block) {
        RunHeader.Source source = header.sources().get(block.device);
        List<Channel> channels = source.stream().channels();
        if (block.afterGap) {
            note(block.firstNs, "gap", source.name() + " lost samples before number " + block.firstIndex);
        }
        for (int frame = 0; frame < block.count; frame++) {
            List<Object> row =
                    new ArrayList<>(List.of(Nanos.toSeconds(block.frameNs(frame)), block.firstIndex + frame));
            for (int n = 0; n < channels.size(); n++) {
                row.add(block.values[frame * channels.size() + n]
                                * channels.get(n).scale()
                        + channels.get(n).offset());
            }
            samples.get(block.device).row(row);
        }
        newestIndex[block.device] = block.firstIndex + block.count - 1;
    }

    private void note(long timeNs, String kind, String text) {
        events.row(Nanos.toSeconds(timeNs), kind, text);
    }

    private CsvWriter table(String name, List<String> columns) {
        CsvWriter table = CsvWriter.create(folder.resolve(name), List.copyOf(columns));
        tables.put(name, table);
        return table;
    }

    private static String columnName(Channel channel) {
        return channel.unit().isEmpty() ? channel.name() : channel.name() + " (" + channel.unit() + ")";
    }

    /** In decimal, so that 50 uA is not written as 49.99999999999999. */
    private static double shifted(double value, int places) {
        return new BigDecimal(value, new MathContext(12)).movePointRight(places).doubleValue();
    }
}
