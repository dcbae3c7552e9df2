package org.rheobase.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import org.rheobase.signal.Channel;
import org.rheobase.signal.StreamInfo;

/** A table of spike times and their units, in any order, as counts in bins from time 0. */
final class SpikeRecording implements Recording {
    private static final String[] UNIT_COLUMNS = {"unit", "unit_id", "cluster", "cluster_id", "neuron_id", "cell_id"};
    private static final int MAX_SPIKES = 10_000_000;
    private static final double MAX_SECONDS = 7 * 24 * 3600;
    private static final int UNITS = StreamInfo.MAX_CHANNELS;

    private final StreamInfo info;

    /** Each spike as {@code bin * UNITS + unit}, in order. */
    private final long[] spikes;

    /** Each unit's channel, or -1 if it was not chosen. */
    private final int[] channelOfUnit;

    private int nextSpike;
    private long bin;

    private SpikeRecording(StreamInfo info, long[] spikes, int[] channelOfUnit) {
        this.info = info;
        this.spikes = spikes;
        this.channelOfUnit = channelOfUnit;
    }

    static boolean recognises(Table table, List<Row> firstRows, RecordingOptions options) {
        OptionalInt unit = table.findColumn(UNIT_COLUMNS);
        return unit.isPresent()
                && ColumnName.signalUnit(firstRows.get(0).text(unit.getAsInt())).isEmpty()
                && (TimeColumn.recognise(table).isPresent() || options.section().has(RecordingOptions.TIME_COLUMN));
    }

    static Recording open(Path file, TimeColumn time, RecordingOptions options) {
        options.refuse("a table of spike times", RecordingOptions.RATE, RecordingOptions.UNIT);
        double binSeconds = options.section().get(RecordingOptions.BIN_WIDTH);
        try (Table table = Table.open(file)) {
            int unitColumn = table.column(UNIT_COLUMNS);
            Map<String, Integer> units = new LinkedHashMap<>();
            LongStream.Builder spikes = LongStream.builder();
            int count = 0;
            for (Row row = table.next(); row != null; row = table.next()) {
                int unit = units.computeIfAbsent(label(row, unitColumn), label -> units.size());
                if (unit >= UNITS || ++count > MAX_SPIKES) {
                    throw row.error(
                            "more than the limit of " + UNITS + " units or " + MAX_SPIKES + " spikes. Split the file");
                }
                spikes.add(binOf(row, time, binSeconds) * UNITS + unit);
            }
            List<String> names = units.keySet().stream()
                    .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                    .toList();
            List<Channel> channels = new ArrayList<>();
            int[] channelOfUnit = new int[names.size()];
            Arrays.fill(channelOfUnit, -1);
            for (int index : options.choose(table, names)) {
                channelOfUnit[Objects.requireNonNull(units.get(names.get(index)))] = channels.size();
                channels.add(Channel.of(names.get(index), Channel.SPIKES));
            }
            return new SpikeRecording(
                    new StreamInfo(1 / binSeconds, channels),
                    spikes.build().sorted().toArray(),
                    channelOfUnit);
        }
    }

    @Override
    public StreamInfo info() {
        return info;
    }

    @Override
    public boolean next(double[] raw) {
        if (nextSpike == spikes.length) {
            return false;
        }
        Arrays.fill(raw, 0, info.width(), 0);
        while (nextSpike < spikes.length && spikes[nextSpike] / UNITS == bin) {
            int channel = channelOfUnit[(int) (spikes[nextSpike++] % UNITS)];
            if (channel >= 0) {
                raw[channel]++;
            }
        }
        bin++;
        return true;
    }

    /** The file was read whole, to sort it, and is closed already. */
    @Override
    public void close() {}

    /** NumPy and spreadsheets write unit 3 as 3.0. */
    private static String label(Row row, int column) {
        if (row.text(column).isEmpty()) {
            throw row.error(column, "the cell is empty. Name the unit that fired");
        }
        boolean whole = row.isNumber(column) && row.number(column) == (int) row.number(column);
        return whole ? String.valueOf(row.integer(column)) : row.text(column);
    }

    private static long binOf(Row row, TimeColumn time, double binSeconds) {
        double seconds = time.seconds(row);
        if (seconds < 0 || seconds > MAX_SECONDS) {
            throw row.error(time.index(), "expected a time from 0 to 7 days. Count from the start of the recording");
        }
        // A spike on a bin's edge belongs to that bin, although 0.003 / 0.001 falls just short of 3.
        return (long) Math.floor(seconds / binSeconds + 1e-6);
    }
}
