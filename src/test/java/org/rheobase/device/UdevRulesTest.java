package org.rheobase.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rheobase.config.Yaml;

class UdevRulesTest {
    @Test
    void everyUsbIdOfAProfileHasARule() throws IOException {
        String rules = Files.readString(Path.of("udev/99-rheobase.rules"));
        List<String> ids = new ArrayList<>();
        try (Stream<Path> profiles = Files.list(Path.of("firmware-profiles"))) {
            for (Path profile : profiles.toList()) {
                ids.addAll(Yaml.parse(profile.toString(), Files.readString(profile))
                        .get(Profiles.USB));
            }
        }

        // The kernel writes IDs in lower case, and udev compares them as text.
        assertThat(ids)
                .isNotEmpty()
                .allSatisfy(id -> assertThat(rules)
                        .containsPattern("idVendor}==\""
                                + id.toLowerCase(Locale.ROOT).replace(":", "\".*idProduct}==\"[^\"]*") + ".*KIND"));
    }
}
