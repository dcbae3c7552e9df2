package org.rheobase.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheobase.units.Dimension;

class YamlTest {
    private static final Key<Double> WIDTH = Key.quantity("width", Dimension.TIME, "1 us to 1 s", "the width");
    private static final Key<Integer> COUNT =
            Key.integer("count", 1, 9, "the count").orElse("3");

    private static Section read(String text) {
        return Yaml.parse("a.yaml", text).allowOnly(List.of(WIDTH, COUNT));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            count: 1;widht: 2 ms      | a.yaml, line 2, widht: unknown key 'widht'. Did you mean 'width'?
            count: 1                  | a.yaml, line 1: the key 'width' is missing. Add it: the width.
            ;;width: 200              | a.yaml, line 3, width = 200: the number needs a unit
            width: 2 s                | width = 2 s: out of range. Choose from 1 us to 1 s.
            width:                    | line 1, width: the value is missing
            width: 1 s;width: 2 ms    | line 2, width: this key is also on line 1
            width: [1 s;count: 2      | line 2: not valid YAML
            "count: 1;\twidth: 1 s"   | line 2: YAML forbids tabs here
            - width                   | expected keys and values
            """)
    void errorsNameTheFileTheLineTheKeyAndTheFix(String lines, String message) {
        assertThatThrownBy(() -> read(lines.replace(';', '\n')).get(WIDTH))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anAssignmentReplacesOrAddsAValueAndIsBlamedForIt() {
        assertThat(read("width: 1 s").with("width=2ms").get(WIDTH)).isEqualTo(0.002);
        assertThat(read("width: 1 s").get(COUNT)).isEqualTo(3);
        assertThat(read("width: 1 s").with("count=4").get(COUNT)).isEqualTo(4);
        assertThatThrownBy(() -> read("width: 1 s").with("count=many").get(COUNT))
                .hasMessageStartingWith("--set, count = many:");
    }

    @Test
    void refusesDeepNestingAndAliasBombs() {
        assertThatThrownBy(() -> read("width: " + "[".repeat(5000))).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> read("width: &a [*a]")).isInstanceOf(InputException.class);
        StringBuilder bomb = new StringBuilder("a0: &a0 [x, x, x]\n");
        for (int n = 1; n < 15; n++) {
            bomb.append("a%d: &a%d [*a%d, *a%d, *a%d]\n".formatted(n, n, n - 1, n - 1, n - 1));
        }
        assertThatThrownBy(() -> read(bomb.toString())).hasMessageContaining("aliases");
    }
}
