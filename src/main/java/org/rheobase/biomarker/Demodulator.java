package org.rheobase.biomarker;

import org.rheobase.signal.FilterBank;
import org.rheobase.signal.FilterDesign;
import org.rheobase.signal.StreamInfo;
import org.rheobase.units.Range;

/** The fast estimator: shifts the band's centre to 0 Hz, low-passes at half its width, and shifts back. */
final class Demodulator implements AnalyticFilter {
    private final FilterBank inPhaseFilter;
    private final FilterBank quadratureFilter;
    private final double[] inPhase;
    private final double[] quadrature;
    private final double stepCos;
    private final double stepSin;
    private final int settlingSamples;
    private final double delaySeconds;
    private double cos = 1;
    private double sin;

    Demodulator(StreamInfo info, Range bandHz) {
        double widthHz = bandHz.high() - bandHz.low();
        FilterDesign lowPass = FilterDesign.lowPass(2, widthHz / 2, info.rateHz());
        inPhaseFilter = new FilterBank(lowPass, info.width());
        quadratureFilter = new FilterBank(lowPass, info.width());
        inPhase = new double[info.width()];
        quadrature = new double[info.width()];
        double step = Math.PI * (bandHz.low() + bandHz.high()) / info.rateHz();
        stepCos = StrictMath.cos(step);
        stepSin = StrictMath.sin(step);
        settlingSamples = lowPass.settlingFrames();
        // The group delay is 0.45 / width at the centre and longer towards the edges.
        delaySeconds = 0.5 / widthHz;
    }

    @Override
    public void add(double[] samples) {
        double nextCos = cos * stepCos - sin * stepSin;
        double nextSin = sin * stepCos + cos * stepSin;
        double length = Math.sqrt(nextCos * nextCos + nextSin * nextSin);
        cos = nextCos / length;
        sin = nextSin / length;
        for (int c = 0; c < samples.length; c++) {
            inPhase[c] = 2 * cos * samples[c];
            quadrature[c] = -2 * sin * samples[c];
        }
        inPhaseFilter.apply(inPhase);
        quadratureFilter.apply(quadrature);
    }

    @Override
    public void read(double[] real, double[] imaginary) {
        for (int c = 0; c < real.length; c++) {
            real[c] = inPhase[c] * cos - quadrature[c] * sin;
            imaginary[c] = inPhase[c] * sin + quadrature[c] * cos;
        }
    }

    @Override
    public void restart() {
        for (int c = 0; c < inPhase.length; c++) {
            inPhaseFilter.restart(c, 0);
            quadratureFilter.restart(c, 0);
        }
    }

    @Override
    public int settlingSamples() {
        return settlingSamples;
    }

    @Override
    public double delaySeconds() {
        return delaySeconds;
    }
}
