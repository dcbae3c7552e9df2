package org.rheobase.signal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.rheobase.units.Dimension;
import org.rheobase.units.Range;

/** A Butterworth filter or a mains notch as second-order sections, which stay stable in narrow bands. */
public final class FilterDesign {
    /** Passes everything unchanged. */
    public static final FilterDesign NONE = new FilterDesign(List.of(), 0, 0);

    private static final double SETTLED_REMAINDER = 0.01;
    private static final double NOTCH_WIDTH_HZ = 4;
    private static final int MAINS_HARMONICS = 3;

    /** Below this share of the rate, the coefficients of a section lose too many digits. */
    private static final double LOWEST_EDGE = 1e-7;

    private final List<Biquad> sections;
    private final double lowEdgeHz;
    private final double delaySeconds;

    private FilterDesign(List<Biquad> sections, double lowEdgeHz, double delaySeconds) {
        this.sections = List.copyOf(sections);
        this.lowEdgeHz = lowEdgeHz;
        this.delaySeconds = delaySeconds;
    }

    public static FilterDesign lowPass(int order, double edgeHz, double rateHz) {
        return new FilterDesign(oneEdge(order, warp(edgeHz, rateHz), false), 0, delaySeconds(order, edgeHz));
    }

    public static FilterDesign highPass(int order, double edgeHz, double rateHz) {
        return new FilterDesign(oneEdge(order, warp(edgeHz, rateHz), true), edgeHz, 0);
    }

    /** A band-pass with twice as many poles as its order. */
    public static FilterDesign bandPass(int order, Range bandHz, double rateHz) {
        if (bandHz.low() == bandHz.high()) {
            throw new IllegalArgumentException("a band needs two different edges, as in 8-12 Hz");
        }
        double low = warp(bandHz.low(), rateHz);
        double high = warp(bandHz.high(), rateHz);
        double width = high - low;
        List<Biquad> sections = new ArrayList<>();
        for (int k = 0; k < order / 2; k++) {
            Complex half = prototypePole(order, k).multiply(width / 2);
            Complex root = half.multiply(half).subtract(low * high).sqrt();
            for (Complex pole : List.of(half.add(root), half.subtract(root))) {
                double squared = pole.multiply(pole.conjugate()).getReal();
                sections.add(Biquad.bilinear(0, width, 0, -2 * pole.getReal(), squared));
            }
        }
        if (order % 2 == 1) {
            sections.add(Biquad.bilinear(0, width, 0, width, low * high));
        }
        return new FilterDesign(sections, bandHz.low(), delaySeconds(order, (bandHz.high() - bandHz.low()) / 2));
    }

    /** Notches at the mains frequency, and at its second and third harmonics where the rate holds them. */
    public static FilterDesign mains(double mainsHz, double rateHz) {
        List<Biquad> sections = new ArrayList<>();
        for (int k = 1; k == 1 || (k <= MAINS_HARMONICS && k * mainsHz + NOTCH_WIDTH_HZ < rateHz / 2); k++) {
            double centre = warp(k * mainsHz, rateHz);
            double squared = centre * centre;
            sections.add(Biquad.bilinear(1, 0, squared, warp(NOTCH_WIDTH_HZ, rateHz) * (1 + squared), squared));
        }
        return new FilterDesign(sections, 0, 0);
    }

    /** The group delay in the middle of the pass band. */
    public double delaySeconds() {
        return delaySeconds;
    }

    /** Frames until the slowest transient has fallen to 1 %. */
    public int settlingFrames() {
        double radius = sections.stream().mapToDouble(Biquad::poleRadius).max().orElse(0);
        return 2 * sections.size() + (int) Math.ceil(StrictMath.log(SETTLED_REMAINDER) / StrictMath.log(radius));
    }

    List<Biquad> sections() {
        return sections;
    }

    /** The lowest frequency passed, or 0. */
    double lowEdgeHz() {
        return lowEdgeHz;
    }

    private static List<Biquad> oneEdge(int order, double edge, boolean passHigh) {
        double high = passHigh ? 1 : 0;
        double low = passHigh ? 0 : edge;
        List<Biquad> sections = new ArrayList<>();
        for (int k = 0; k < order / 2; k++) {
            double damping = -2 * prototypePole(order, k).getReal() * edge;
            sections.add(Biquad.bilinear(high, 0, low * edge, damping, edge * edge));
        }
        if (order % 2 == 1) {
            sections.add(Biquad.bilinear(high, low, edge));
        }
        return sections;
    }

    private static Complex prototypePole(int order, int k) {
        double angle = Math.PI * (2 * k + 1) / (2 * order);
        return new Complex(-StrictMath.sin(angle), StrictMath.cos(angle));
    }

    private static double delaySeconds(int order, double edgeHz) {
        return 1 / (2 * Math.PI * edgeHz * StrictMath.sin(Math.PI / (2 * order)));
    }

    private static double warp(double frequencyHz, double rateHz) {
        if (!(frequencyHz >= LOWEST_EDGE * rateHz && frequencyHz < rateHz / 2)) {
            throw new IllegalArgumentException("data sampled at " + Dimension.FREQUENCY.format(rateHz)
                    + " cannot be filtered at " + Dimension.FREQUENCY.format(frequencyHz) + ". Stay above "
                    + Dimension.FREQUENCY.format(LOWEST_EDGE * rateHz) + " and below "
                    + Dimension.FREQUENCY.format(rateHz / 2));
        }
        return StrictMath.tan(Math.PI * frequencyHz / rateHz);
    }
}
