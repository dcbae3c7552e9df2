package org.rheobase.planning;

import java.util.List;
import java.util.Optional;
import org.rheobase.config.Key;
import org.rheobase.config.Section;
import org.rheobase.units.Dimension;
import org.rheobase.units.Range;

/**
 * Fibres with diameters spread evenly or, given {@code bell}, as a normal
 * distribution cut off at the ends of the range.
 */
public record FibreGroup(Range diametersUm, Optional<Bell> bell, Weighting weighting) {
    /** A group is stood in for by this many fibres of equal weight, so fractions move in steps of 0.5 %. */
    public static final int FIBRES = 200;

    private static final int BINS = 4000;

    static final Key<Range> DIAMETERS =
            Key.range("fibres", Dimension.LENGTH, "2 um to 16 um", "the fibre diameters, as in 5.7-16 um");

    private static final Key<Double> MEAN =
            Key.quantity("mean", Dimension.LENGTH, "2 um to 16 um", "the diameter at the distribution's peak");
    private static final Key<Double> SD =
            Key.quantity("sd", Dimension.LENGTH, "0.05 um to 20 um", "the diameters' standard deviation");
    private static final Key<Section> DISTRIBUTION = Key.section(
                    "distribution", List.of(MEAN, SD), "a normal distribution of diameters; uniform if left out")
            .optional();
    private static final Key<Weighting> WEIGHTING = Key.choice(
                    "weighting", Weighting.class, "whether a fibre counts once, or by its diameter squared")
            .orElse("count");

    static final List<Key<?>> KEYS = List.of(DIAMETERS, DISTRIBUTION, WEIGHTING);

    /** A normal distribution of diameters. */
    public record Bell(double meanUm, double sdUm) {
        public Bell {
            if (!(sdUm >= 0.05)) {
                throw new IllegalArgumentException("too narrow. Give at least 0.05 um, or a range of one diameter");
            }
        }
    }

    /** What one fibre adds to the recruited fraction. */
    public enum Weighting {
        COUNT,
        /** Its diameter squared, as it does to a compound action potential. */
        AREA
    }

    public FibreGroup {
        if (bell.isPresent() && !diametersUm.contains(bell.get().meanUm())) {
            throw new IllegalArgumentException("the mean lies outside the range of diameters. Move it inside");
        }
    }

    static FibreGroup read(Section section) {
        Range metres = section.get(DIAMETERS);
        Range diametersUm = new Range(micrometres(metres.low()), micrometres(metres.high()));

        Weighting weighting = section.get(WEIGHTING);
        Optional<Bell> bell = section.find(DISTRIBUTION)
                .map(normal -> new Bell(micrometres(normal.get(MEAN)), micrometres(normal.get(SD))));
        return section.value(bell.isPresent() ? DISTRIBUTION : DIAMETERS)
                .checked(() -> new FibreGroup(diametersUm, bell, weighting));
    }

    /** Rounded, so that 5.7 um is the double 5.7. */
    public static double micrometres(double metres) {
        return Math.rint(metres * 1e12) / 1e6;
    }

    /** The diameters that stand in for the group, ascending. Each is the thinnest of its share, which is the hardest. */
    public double[] sampleUm() {
        double binUm = (diametersUm.high() - diametersUm.low()) / BINS;
        double[] below = new double[BINS + 1];
        for (int bin = 0; bin < BINS; bin++) {
            below[bin + 1] = below[bin] + density(diametersUm.low() + (bin + 0.5) * binUm);
        }
        double[] sample = new double[FIBRES];
        sample[0] = diametersUm.low();
        int bin = 0;
        for (int i = 1; i < FIBRES; i++) {
            double wanted = below[BINS] * i / FIBRES;
            while (below[bin + 1] < wanted) {
                bin++;
            }
            sample[i] = diametersUm.low() + binUm * (bin + (wanted - below[bin]) / (below[bin + 1] - below[bin]));
        }
        return sample;
    }

    private double density(double diameterUm) {
        double sds = bell.isPresent()
                ? (diameterUm - bell.get().meanUm()) / bell.get().sdUm()
                : 0;
        return StrictMath.exp(-sds * sds / 2) * (weighting == Weighting.AREA ? diameterUm * diameterUm : 1);
    }
}
