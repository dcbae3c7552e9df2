package org.rheobase;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;

/** Right answers from other programs, kept in the test resources. */
public final class Reference {
    private Reference() {}

    public static Path file(String name) {
        return Path.of("src/test/resources/reference", name);
    }

    /** The rows of a plain CSV file without quotes, each by column name. */
    public static List<Cells> rows(Path file) {
        try {
            List<String> lines = Files.readAllLines(file);
            List<String> header = List.of(lines.get(0).split(",", -1));
            return lines.stream()
                    .skip(1)
                    .map(line -> new Cells(header, List.of(line.split(",", -1))))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A table of numbers under one header line, as [row][column]. */
    public static double[][] numbers(Path file) {
        return rows(file).stream()
                .map(row ->
                        row.cells().stream().mapToDouble(Double::parseDouble).toArray())
                .toArray(double[][]::new);
    }

    /** The same as [column][row]. */
    public static double[][] columns(Path file) {
        return MatrixUtils.createRealMatrix(numbers(file)).transpose().getData();
    }

    /** One row. */
    public record Cells(List<String> header, List<String> cells) {
        public String text(String column) {
            return cells.get(header.indexOf(column));
        }

        public double number(String column) {
            return Double.parseDouble(text(column));
        }

        @Override
        public String toString() {
            return String.join(",", cells);
        }
    }
}
