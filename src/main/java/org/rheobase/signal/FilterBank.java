package org.rheobase.signal;

/**
 * One filter on many channels. Each state variable is an array over channels, so the inner loops have no branch and no
 * dependence between iterations, and the JIT turns them into vector instructions.
 */
public final class FilterBank {
    private static final int SWEEP_FRAMES = 256;
    private static final double NEGLIGIBLE = 1e-100;

    private final Biquad[] sections;
    private final double[][] firstStates;
    private final double[][] secondStates;
    private final double gainAtDc;

    /** Taken off before the sections, so that a large offset neither rings them nor costs them digits. */
    private final double[] offsets;

    private int framesSinceSweep;

    public FilterBank(FilterDesign design, int width) {
        sections = design.sections().toArray(Biquad[]::new);
        firstStates = new double[sections.length][width];
        secondStates = new double[sections.length][width];
        offsets = new double[width];
        // Every design has a gain of 0 or 1 there. Rounding it lets a flat channel come out exactly flat.
        gainAtDc = Math.rint(
                design.sections().stream().mapToDouble(Biquad::gainAtDc).reduce(1, (a, b) -> a * b));
    }

    /** Forgets a channel's past, as if it had always been at this level. */
    public void restart(int channel, double level) {
        offsets[channel] = level;
        for (int s = 0; s < sections.length; s++) {
            firstStates[s][channel] = 0;
            secondStates[s][channel] = 0;
        }
    }

    /** Filters one frame in place. */
    public void apply(double[] values) {
        apply(values, values);
    }

    /** Filters one frame into an array, which may be the same one. */
    void apply(double[] input, double[] output) {
        if (sections.length == 0) {
            System.arraycopy(input, 0, output, 0, input.length);
            return;
        }
        subtract(input, offsets, output);
        for (int s = 0; s < sections.length; s++) {
            step(sections[s], output, firstStates[s], secondStates[s]);
        }
        if (gainAtDc != 0) {
            addScaled(output, offsets, gainAtDc);
        }
        if (++framesSinceSweep == SWEEP_FRAMES) {
            framesSinceSweep = 0;
            for (int s = 0; s < sections.length; s++) {
                sweep(firstStates[s], secondStates[s]);
            }
        }
    }

    /** Replaces each value by the next input that would make it the output. */
    void invert(double[] values) {
        addScaled(values, offsets, -gainAtDc);
        for (int s = sections.length - 1; s >= 0; s--) {
            for (int c = 0; c < values.length; c++) {
                values[c] = (values[c] - firstStates[s][c]) / sections[s].b0();
            }
        }
        addScaled(values, offsets, 1);
    }

    /** A channel gone flat would decay into subnormal numbers and stay there, and many processors crawl on those. */
    private static void sweep(double[] first, double[] second) {
        for (int c = 0; c < first.length; c++) {
            if (Math.abs(first[c]) + Math.abs(second[c]) < NEGLIGIBLE) {
                first[c] = 0;
                second[c] = 0;
            }
        }
    }

    private static void subtract(double[] values, double[] terms, double[] differences) {
        for (int c = 0; c < values.length; c++) {
            differences[c] = values[c] - terms[c];
        }
    }

    private static void addScaled(double[] values, double[] terms, double factor) {
        for (int c = 0; c < values.length; c++) {
            values[c] += factor * terms[c];
        }
    }

    /** Transposed direct form II. */
    private static void step(Biquad section, double[] values, double[] first, double[] second) {
        double b0 = section.b0();
        double b1 = section.b1();
        double b2 = section.b2();
        double a1 = section.a1();
        double a2 = section.a2();
        for (int c = 0; c < values.length; c++) {
            double in = values[c];
            double out = b0 * in + first[c];
            first[c] = b1 * in - a1 * out + second[c];
            second[c] = b2 * in - a2 * out;
            values[c] = out;
        }
    }
}
