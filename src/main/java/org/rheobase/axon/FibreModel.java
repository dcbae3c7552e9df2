package org.rheobase.axon;

import java.util.List;

/** The kinds of fibre. */
public enum FibreModel {
    /** The double cable of McIntyre, Richardson and Grill (2002), at one of its nine published diameters. */
    MRG_TABLE,
    /** The same, with the geometry that Musselman et al. (2021) fitted for any diameter from 2 to 16 um. */
    MRG_INTERPOLATED,
    /** A single cable with the MRG nodal membrane, for 5.7 to 16 um. */
    SIMPLIFIED;

    /** Throws an IllegalArgumentException that gives the fix, unless the model covers this diameter. */
    public void requireDiameter(double diameterUm) {
        if (this == MRG_TABLE && !Geometry.tableDiametersUm().contains(diameterUm)) {
            throw new IllegalArgumentException("the table geometry has only the diameters "
                    + Geometry.tableDiametersUm() + " um. Choose one, or use the interpolated geometry");
        }
        if (!(diameterUm >= (this == SIMPLIFIED ? 5.7 : 2) && diameterUm <= 16)) {
            throw new IllegalArgumentException(
                    this == SIMPLIFIED
                            ? "the simplified model covers diameters from 5.7 to 16 um. Stay within them"
                            : "the MRG model covers diameters from 2 to 16 um. Stay within them");
        }
    }

    public static List<Double> tableDiametersUm() {
        return Geometry.tableDiametersUm();
    }
}
