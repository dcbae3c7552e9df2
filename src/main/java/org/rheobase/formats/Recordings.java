package org.rheobase.formats;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.rheobase.config.Key;
import org.rheobase.config.Section;

/** Opens a recording of any supported format, which it tells from the content. */
public final class Recordings {
    /** The options of a file source, which are also the input flags of an analysis and the columns of a manifest. */
    public static final List<Key<?>> KEYS = RecordingOptions.KEYS;

    private Recordings() {}

    public static Recording open(Path file, Section section) {
        return new Input(file, section).stream().recording();
    }

    static Input.Opened open(RecordingOptions options) {
        Recording whole = whole(options);
        try {
            Excerpt excerpt = new Excerpt(whole, options);
            if (options.section().has(RecordingOptions.FROM)) {
                options.note("from", RecordingOptions.seconds(excerpt.startSeconds()));
            }
            options.section()
                    .find(RecordingOptions.TO)
                    .ifPresent(end -> options.note("to", RecordingOptions.seconds(end)));
            return new Input.Opened(excerpt, excerpt.startSeconds(), Collections.unmodifiableMap(options.choices()));
        } catch (RuntimeException e) {
            whole.close();
            throw e;
        }
    }

    private static Recording whole(RecordingOptions options) {
        if (PpdRecording.recognises(options.file())) {
            return PpdRecording.open(options.file(), options);
        }
        return text(options);
    }

    private static Recording text(RecordingOptions options) {
        Path file = options.file();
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
        options.refuse("a table", RecordingOptions.VARIABLE);
        if (OpenBciRecording.recognises(table)) {
            return OpenBciRecording.open(file, table, firstRows, options);
        }
        if (SpikeTable.recognises(table, firstRows, options)) {
            return SpikeTable.open(TimeColumn.require(table, firstRows, options), options);
        }
        return ColumnRecording.open(file, table, firstRows, options);
    }
}
