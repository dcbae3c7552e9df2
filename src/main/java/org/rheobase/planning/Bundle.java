package org.rheobase.planning;

import java.util.List;
import java.util.stream.Stream;
import org.rheobase.axon.FibreModel;
import org.rheobase.config.Key;
import org.rheobase.config.Section;
import org.rheobase.units.Dimension;

/** A group of fibres at one distance from the electrode. */
public record Bundle(FibreGroup group, double distanceUm) {
    private static final Key<Double> DISTANCE = Key.quantity(
            "distance", Dimension.LENGTH, "20 um to 5 mm", "the distance from the electrode to the fibres");

    static final List<Key<?>> KEYS =
            Stream.concat(FibreGroup.KEYS.stream(), Stream.<Key<?>>of(DISTANCE)).toList();

    static Bundle read(Section section, FibreModel model) {
        Bundle bundle = new Bundle(FibreGroup.read(section), FibreGroup.micrometres(section.get(DISTANCE)));
        return section.value(FibreGroup.DIAMETERS).checked(() -> {
            model.requireDiameter(bundle.group().diametersUm().low());
            return bundle;
        });
    }
}
