package org.rheobase.axon;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The electrical make-up of a node and of half an internode.
 *
 * @param half the compartments from a node to the middle of the internode
 */
record Geometry(double spacingUm, Compartment node, double nodeAreaUm2, double sodiumSPerCm2, List<Compartment> half) {
    private static final double RESISTIVITY_MOHM_UM = 0.7;
    private static final double NF_PER_UF_CM2_UM2 = 1e-5;
    static final double US_PER_S_CM2_UM2 = 1e-2;

    /** Fibre diameter, node spacing, FLUT length, axon diameter, node diameter and lamellae. */
    private static final double[][] TABLE = {
        {5.7, 500, 35, 3.4, 1.9, 80},
        {7.3, 750, 38, 4.6, 2.4, 100},
        {8.7, 1000, 40, 5.8, 2.8, 110},
        {10, 1150, 46, 6.9, 3.3, 120},
        {11.5, 1250, 50, 8.1, 3.7, 130},
        {12.8, 1350, 54, 9.2, 4.2, 135},
        {14, 1400, 56, 10.4, 4.7, 140},
        {15, 1450, 58, 11.5, 5.0, 145},
        {16, 1500, 60, 12.7, 5.5, 150}
    };

    private static final List<Double> TABLE_DIAMETERS_UM =
            Arrays.stream(TABLE).map(row -> row[0]).toList();

    /** A cylinder whose centre lies {@code centreUm} from its node's. Resistances are from end to end. */
    record Compartment(
            double centreUm,
            double membraneNf,
            double leakUs,
            double axoplasmMohm,
            double myelinNf,
            double myelinUs,
            double periaxonalMohm) {}

    static List<Double> tableDiametersUm() {
        return TABLE_DIAMETERS_UM;
    }

    static Geometry of(FibreModel model, double d) {
        return switch (model) {
            case MRG_TABLE -> doubleCable(TABLE[TABLE_DIAMETERS_UM.indexOf(d)]);
            case MRG_INTERPOLATED ->
                doubleCable(new double[] {
                    d,
                    d >= 5.643 ? -8.215 * d * d + 272.4 * d - 780.2 : 81.08 * d + 37.84,
                    -0.1652 * d * d + 6.354 * d - 0.2862,
                    0.02361 * d * d + 0.3673 * d + 0.7122,
                    0.01093 * d * d + 0.1008 * d + 1.099,
                    -0.4749 * d * d + 16.85 * d - 0.7648
                });
            case SIMPLIFIED -> singleCable(d);
        };
    }

    /** A single cable has no periaxonal space, and one internodal compartment that straddles the middle. */
    boolean isDoubleCable() {
        return half.size() > 1;
    }

    private static Geometry doubleCable(double[] row) {
        double spacingUm = row[1];
        double flutUm = row[2];
        double axonUm = row[3];
        double nodeUm = row[4];
        double stinUm = (spacingUm - 7 - 2 * flutUm) / 6;
        double sheathUm = Math.PI * row[0] / (2 * row[5]);
        List<Compartment> half = new ArrayList<>();
        half.add(sheathed(0.5, 3, nodeUm, 0.002, 1e-3, sheathUm));
        half.add(sheathed(3.5, flutUm, axonUm, 0.004, 1e-4, sheathUm));
        for (int i = 0; i < 3; i++) {
            half.add(sheathed(3.5 + flutUm + i * stinUm, stinUm, axonUm, 0.004, 1e-4, sheathUm));
        }
        return new Geometry(spacingUm, sheathed(-0.5, 1, nodeUm, 0.002, 0, 0), Math.PI * nodeUm, 3, half);
    }

    /** {@code sheathUm} is the outer circumference over the number of membranes in the myelin. */
    private static Compartment sheathed(
            double startUm, double lengthUm, double diameterUm, double spaceUm, double leakSPerCm2, double sheathUm) {
        double areaUm2 = Math.PI * diameterUm * lengthUm;
        return new Compartment(
                startUm + lengthUm / 2,
                NF_PER_UF_CM2_UM2 * 2 * areaUm2,
                US_PER_S_CM2_UM2 * leakSPerCm2 * areaUm2,
                axoplasmMohm(lengthUm, diameterUm),
                NF_PER_UF_CM2_UM2 * 0.1 * sheathUm * lengthUm,
                US_PER_S_CM2_UM2 * 0.001 * sheathUm * lengthUm,
                RESISTIVITY_MOHM_UM * lengthUm / (Math.PI * spaceUm * (diameterUm + spaceUm)));
    }

    private static Geometry singleCable(double diameterUm) {
        double nodeAreaUm2 = Math.PI * diameterUm * 2;
        double halfAreaUm2 = Math.PI * diameterUm * 250;
        Compartment node = new Compartment(0, NF_PER_UF_CM2_UM2 * nodeAreaUm2, 0, axoplasmMohm(2, diameterUm), 0, 0, 0);
        Compartment internode = new Compartment(
                251,
                NF_PER_UF_CM2_UM2 * 0.02 * halfAreaUm2,
                US_PER_S_CM2_UM2 * 0.001 * halfAreaUm2,
                axoplasmMohm(500, diameterUm),
                0,
                0,
                0);
        return new Geometry(502, node, nodeAreaUm2, 3 * StrictMath.pow(diameterUm / 5.7, 0.8), List.of(internode));
    }

    private static double axoplasmMohm(double lengthUm, double diameterUm) {
        return RESISTIVITY_MOHM_UM * lengthUm / (Math.PI * diameterUm * diameterUm / 4);
    }
}
