package org.rheobase.formats;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.rheobase.config.Key;
import org.rheobase.config.Schema;
import org.rheobase.config.Section;
import org.rheobase.config.Suggestion;
import org.rheobase.config.Value;
import org.rheobase.signal.StreamInfo;
import org.rheobase.units.Dimension;

/** What a user may say about a recording that the file itself does not. */
record RecordingOptions(Section section) {
    static final String NO_TIME_COLUMN = "none";

    static final Key<Double> RATE = Key.quantity(
                    "rate", Dimension.FREQUENCY, "1 mHz to 1 MHz", "the sampling rate of a table with no time column")
            .optional();
    static final Key<String> UNIT = Key.text(
                    "unit", "the unit of columns whose names give none: V, mV, uV, nV or counts")
            .map(text -> ColumnName.signalUnit(text)
                    .orElseThrow(() -> new IllegalArgumentException("expected V, mV, uV, nV or counts")))
            .optional();
    static final Key<String> TIME_COLUMN = Key.text(
                    "time_column", "the name or number of the column of times, or 'none' to go by the rate alone")
            .optional();
    static final Key<String> TIME_UNIT = Key.choice(
                    "time_unit", Dimension.TIME.units(), "the unit of a time column whose name gives none")
            .optional();
    static final Key<List<Value>> COLUMNS = Key.of(
                    "columns",
                    "the channels to read, by name, if not all",
                    Schema.oneOrList(Map.of("type", List.of("string", "number"))),
                    Value::list)
            .optional();
    static final Key<Double> BIN_WIDTH = Key.quantity(
                    "bin_width", Dimension.TIME, "10 us to 10 s", "the bins in which spike times are counted")
            .orElse("1 ms");

    static final List<Key<?>> KEYS = List.of(RATE, UNIT, TIME_COLUMN, TIME_UNIT, COLUMNS, BIN_WIDTH);

    /** An option that would be ignored is a misunderstanding, so it is an error. */
    void refuse(String format, Key<?>... keys) {
        for (Key<?> key : keys) {
            if (section.has(key)) {
                throw section.value(key).error("does not apply to " + format + ". Remove it");
            }
        }
    }

    /** The file's own rate, which a stated one must agree with. */
    double confirm(double fileRateHz) {
        if (Math.abs(section.find(RATE).orElse(fileRateHz) / fileRateHz - 1) > 0.01) {
            throw section.value(RATE)
                    .error("the file itself says " + Dimension.FREQUENCY.format(fileRateHz)
                            + ". Remove the rate, or check the unit of the file's times");
        }
        return fileRateHz;
    }

    /** The indices of the chosen channels among those on offer. */
    int[] choose(Table table, List<String> names) {
        List<String> keys = names.stream().map(Table::key).toList();
        int[] chosen = section.find(COLUMNS)
                .map(wanted -> wanted.stream().mapToInt(value -> indexOf(value, names, keys)))
                .orElseGet(() -> IntStream.range(0, names.size()))
                .toArray();
        if (chosen.length == 0 || chosen.length > StreamInfo.MAX_CHANNELS) {
            throw table.error("it gives " + chosen.length + " channels of numbers, and a recording needs 1 to "
                    + StreamInfo.MAX_CHANNELS + ". Put time down the rows and one channel in each column");
        }
        Set<String> seen = new HashSet<>();
        for (int index : chosen) {
            if (!seen.add(names.get(index))) {
                throw table.error("two channels are named '" + names.get(index) + "'. Rename or leave out one");
            }
        }
        return chosen;
    }

    private static int indexOf(Value wanted, List<String> names, List<String> keys) {
        String name = ColumnName.ofSignal(wanted.text()).name();
        int index = names.contains(name) ? names.indexOf(name) : keys.indexOf(Table.key(name));
        if (index < 0) {
            throw wanted.error("the file has no such channel of numbers. "
                    + Suggestion.among(name, names.subList(0, Math.min(100, names.size()))));
        }
        return index;
    }
}
