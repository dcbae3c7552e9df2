package org.rheobase.sim;

import org.rheobase.units.Range;

/** How long the preparation's own g_eff, free of any sensor, stays in a window after the baseline. */
public final class TrueCoupling {
    private final Range window;
    private double baselineFiring;
    private double baselineCalcium;
    private long steps;
    private long stepsInside;

    TrueCoupling(Range window) {
        this.window = window;
    }

    void observe(double firing, double calcium, boolean inBaseline) {
        if (inBaseline) {
            baselineFiring += firing;
            baselineCalcium += calcium;
        } else {
            steps++;
            stepsInside += window.contains((calcium / baselineCalcium) / (firing / baselineFiring)) ? 1 : 0;
        }
    }

    /** NaN until the baseline has ended. */
    public double inWindowShare() {
        return stepsInside / (double) steps;
    }
}
