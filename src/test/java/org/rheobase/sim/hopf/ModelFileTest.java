package org.rheobase.sim.hopf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheobase.config.InputException;
import org.rheobase.units.Range;

class ModelFileTest {
    private static final Path SAMPLE = Path.of("src/test/resources/hopf/format-1.json");

    @TempDir
    Path folder = Path.of("");

    @Test
    void format1ReadsAndWritesBackTheSame() throws IOException {
        ModelFile saved = ModelFile.read(SAMPLE);
        Map<String, Object> fit = new LinkedHashMap<>(Map.of("g", 2.5));
        fit.put("converged", false);

        assertThat(saved.model().bifurcation(saved.model().connectome().indexOf("south")))
                .isEqualTo(-0.01);
        assertThat(saved.text(fit)).isEqualTo(Files.readString(SAMPLE));
    }

    @Test
    void savingKeepsEveryBitOfTheWeights() throws IOException {
        Connectome brain = GeneratedBrain.connectome(20);
        String text =
                new ModelFile(new HopfModel(brain, new Range(0.04, 0.07), new double[20], 1), 2, 100).text(Map.of());
        Files.writeString(folder.resolve(ModelFile.NAME), text);

        assertThat(ModelFile.read(folder).text(Map.of())).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "format": 1          | "format": 2        | reads format 1 only
            "hopf"               | "other"            | not a Hopf model
            "g": 2.5             | "g": -1            | g must be a number
            "a":0.02             | "a":"high"         | a of region 1 must be a number
            "name":"hub",        | ''                 | region 1 has no name
            [0.04, 0.07]         | [0.04, 7]          | the high end of band_hz
            [0.2,0.0,0.0,0.0,0.0] | [0.2]             | a connectome is square
            [0.2,0.0             | [null,0.0          | from 'north' to 'hub' is missing
            "frames": 200,       | "frames": 200      | line 7: not valid JSON
            """)
    void aDamagedFileIsRefusedWithItsCause(String from, String to, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("m.json"), Files.readString(SAMPLE).replace(from, to));

        assertThatThrownBy(() -> ModelFile.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("m.json", message);
    }
}
