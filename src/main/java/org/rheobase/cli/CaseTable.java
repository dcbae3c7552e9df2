package org.rheobase.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rheobase.formats.Row;
import org.rheobase.formats.Table;

/** A file of cases, checked as a whole before any is run. Columns of the user's own are copied to the output. */
final class CaseTable {
    private static final int MOST_ROWS = 100_000;
    private static final List<String> TIMINGS = List.of("cpu_s", "wall_s");

    private final List<Supplier<Map<String, Object>>> jobs = new ArrayList<>();
    private final List<Map<CaseField, Object>> inputs = new ArrayList<>();
    private final List<List<String>> ownCells = new ArrayList<>();
    private final List<String> ownNames;
    private final List<String> resultNames;
    private final List<CaseField> fields;

    /** {@code reader} checks a case, and gives the work of computing the named results. */
    CaseTable(Path file, List<String> resultNames, Function<CaseReader, Supplier<Map<String, Object>>> reader) {
        this.resultNames = resultNames;
        try (Table table = Table.open(file, CaseField.DIAMETER.column, CaseField.MODEL.column)) {
            table.column(CaseField.DIAMETER.column);
            Map<CaseField, Integer> columns = new EnumMap<>(CaseField.class);
            for (CaseField field : CaseField.values()) {
                table.findColumn(field.column).ifPresent(column -> columns.put(field, column));
            }
            List<Integer> own = ownColumns(table, columns.values());
            ownNames = own.stream().map(table.header()::get).toList();
            for (Row row = table.next(); row != null; row = table.next()) {
                if (jobs.size() == MOST_ROWS) {
                    throw row.error("a file may hold " + MOST_ROWS + " cases. Split it");
                }
                CaseReader checked = new CaseReader(new CaseSource.TableRow(row, columns));
                jobs.add(reader.apply(checked));
                inputs.add(checked.used());
                ownCells.add(own.stream().map(row::text).toList());
            }
            if (jobs.isEmpty()) {
                throw table.error("there are no cases. Add a row under the column names");
            }
            fields = Arrays.stream(CaseField.values())
                    .filter(field ->
                            columns.containsKey(field) || inputs.stream().anyMatch(used -> used.containsKey(field)))
                    .toList();
        }
    }

    List<Supplier<Map<String, Object>>> jobs() {
        return jobs;
    }

    /** The columns that are neither inputs nor results. */
    List<String> ownNames() {
        return ownNames;
    }

    List<String> header() {
        List<String> header = new ArrayList<>();
        fields.forEach(field -> header.add(field.column));
        header.addAll(resultNames);
        header.addAll(ownNames);
        return header;
    }

    /** One output row: the inputs as used, the results, then the user's own cells. */
    List<Object> row(int index, Map<String, Object> results) {
        List<Object> cells = new ArrayList<>();
        fields.forEach(field -> cells.add(inputs.get(index).getOrDefault(field, Double.NaN)));
        cells.addAll(results.values());
        cells.addAll(ownCells.get(index));
        return cells;
    }

    private List<Integer> ownColumns(Table table, Collection<Integer> inputColumns) {
        Set<Integer> known = new HashSet<>(inputColumns);
        for (List<String> names : List.of(resultNames, TIMINGS)) {
            names.forEach(name -> table.findColumn(name).ifPresent(known::add));
        }
        return IntStream.range(0, table.header().size())
                .filter(column ->
                        !known.contains(column) && !table.header().get(column).isEmpty())
                .boxed()
                .toList();
    }
}
