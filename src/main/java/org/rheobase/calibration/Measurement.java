package org.rheobase.calibration;

import java.nio.file.Path;
import java.util.Optional;
import org.rheobase.formats.Table;

/** What an instrument's file holds. */
public sealed interface Measurement permits Spectrum, Capture, ImpedanceTable {
    /** Reads a potentiostat's export, an oscilloscope's capture or an Intan table, told apart by their content. */
    static Measurement read(Path file) {
        Optional<Spectrum> exported = PotentiostatFiles.read(file);
        if (exported.isPresent()) {
            return exported.get();
        }
        try (Table table = Table.open(file)) {
            if (ImpedanceTable.recognises(table)) {
                return ImpedanceTable.read(table);
            }
            if (table.header().isEmpty()) {
                return SpectrumTable.startsWithFrequencies(file)
                        ? SpectrumTable.readUnnamed(table)
                        : CaptureReader.read(table);
            }
            return SpectrumTable.recognises(table)
                    ? SpectrumTable.read(PotentiostatFiles.nameOf(table), table)
                    : CaptureReader.read(table);
        }
    }
}
