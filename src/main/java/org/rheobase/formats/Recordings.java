package org.rheobase.formats;

import java.nio.file.Path;
import java.util.List;
import org.rheobase.config.Key;
import org.rheobase.config.Section;

/** Opens a recording of any supported format, which it tells from the content. */
public final class Recordings {
    /** The options of a file source in an experiment file. */
    public static final List<Key<?>> KEYS = RecordingOptions.KEYS;

    private Recordings() {}

    public static Recording open(Path file, Section section) {
        RecordingOptions options = new RecordingOptions(section);
        if (PpdRecording.recognises(file)) {
            return PpdRecording.open(file, options);
        }
        List<Row> firstRows;
        Table table = Table.open(file);
        try (table) {
            firstRows = table.rows()
                    .limit(Math.max(100, Math.min(10_000, 200_000 / table.width())))
                    .toList();
            if (firstRows.isEmpty()) {
                throw table.error("there are column names but no data. Is this the right file?");
            }
        }
        if (OpenBciRecording.recognises(table)) {
            return OpenBciRecording.open(file, table, firstRows, options);
        }
        if (SpikeRecording.recognises(table, firstRows, options)) {
            return SpikeRecording.open(file, TimeColumn.require(table, firstRows, options), options);
        }
        return ColumnRecording.open(file, table, firstRows, options);
    }
}
