package org.rheobase.sim.hopf;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rheobase.units.Range;

/** A Hopf network's parameters: G, and each region's own frequency and bifurcation parameter a. */
public final class HopfModel {

    private static final double FMRI_CENTRE_HZ = 0.055;
    private static final double HIGHEST_FMRI_CENTRE_HZ = 0.15;
    private static final double LONGEST_STEP_MODEL_SECONDS = 0.1;

    private final Connectome connectome;
    private final Range bandHz;
    private final double[] peakHz;
    private final double[] bifurcation;
    private final double coupling;

    /** Every a is 0. */
    public HopfModel(Connectome connectome, Range bandHz, double[] peakHz, double coupling) {
        this(connectome, bandHz, peakHz.clone(), new double[peakHz.length], coupling);
    }

    private HopfModel(Connectome connectome, Range bandHz, double[] peakHz, double[] bifurcation, double coupling) {
        if (peakHz.length != connectome.size() || bifurcation.length != connectome.size()) {
            throw new IllegalArgumentException("each of the " + connectome.size() + " regions needs one value");
        }
        this.connectome = connectome;
        this.bandHz = bandHz;
        this.peakHz = peakHz;
        this.bifurcation = bifurcation;
        this.coupling = coupling;
    }

    /**
     * The model's seconds in one real second. Its constants were chosen for fMRI, so a faster rhythm runs the same
     * equations on a faster clock.
     */
    public static double tempo(Range bandHz) {
        double centreHz = (bandHz.low() + bandHz.high()) / 2;
        return centreHz <= HIGHEST_FMRI_CENTRE_HZ ? 1 : centreHz / FMRI_CENTRE_HZ;
    }

    public double tempo() {
        return tempo(bandHz);
    }

    /** The fewest equal steps of at most 0.1 model seconds into which a frame divides. */
    public static int stepsIn(double frameSeconds, Range bandHz) {
        // Without the allowance, rounding would give 1.1 s twelve steps.
        return (int) Math.max(1, Math.ceil(frameSeconds * tempo(bandHz) / LONGEST_STEP_MODEL_SECONDS - 1e-9));
    }

    public Connectome connectome() {
        return connectome;
    }

    public int size() {
        return connectome.size();
    }

    public Range bandHz() {
        return bandHz;
    }

    public double peakHz(int region) {
        return peakHz[region];
    }

    public double bifurcation(int region) {
        return bifurcation[region];
    }

    public double coupling() {
        return coupling;
    }

    public HopfModel withCoupling(double global) {
        return new HopfModel(connectome, bandHz, peakHz, bifurcation, global);
    }

    public HopfModel withBifurcation(IntToDoubleFunction ofRegion) {
        return new HopfModel(connectome, bandHz, peakHz, perRegion(ofRegion), coupling);
    }

    /** The same dynamics in another band: every frequency moves with the model's clock. */
    HopfModel inBand(Range otherHz) {
        double factor = (otherHz.low() + otherHz.high()) / (bandHz.low() + bandHz.high());
        return new HopfModel(connectome, otherHz, perRegion(region -> peakHz[region] * factor), bifurcation, coupling);
    }

    /** With a region cut off from the rest. */
    public HopfModel without(int region) {
        return new HopfModel(connectome.without(region), bandHz, peakHz, bifurcation, coupling);
    }

    private double[] perRegion(IntToDoubleFunction value) {
        return IntStream.range(0, size()).mapToDouble(value).toArray();
    }
}
