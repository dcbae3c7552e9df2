package org.rheobase.biomarker;

/** Least squares of the second difference on the potential, which gives a4/a1 and a constant force. */
final class MotionFit {
    private static final int LEAST_SAMPLES = 20;

    private long count;
    private double meanPotential;
    private double meanBend;
    private double squares;
    private double products;

    /** Takes three successive samples. */
    void add(double before, double middle, double after) {
        double bend = (after - middle) - (middle - before);
        double step = middle - meanPotential;
        count++;
        meanPotential += step / count;
        meanBend += (bend - meanBend) / count;
        squares += step * (middle - meanPotential);
        products += step * (bend - meanBend);
    }

    boolean enough() {
        return count >= LEAST_SAMPLES;
    }

    boolean flat() {
        return !(squares > 0);
    }

    /** Gives the membrane the fit so far, or makes it unknown. */
    void shape(Membrane membrane, double frameSeconds) {
        // Samples of the model have a regression slope of 2 cosh(lambda h) - 2, however long the frame h is.
        double regression = products / squares;
        double half = Math.sqrt(Math.abs(regression)) / 2;
        double perFrame = regression < 0
                ? 2 * StrictMath.asin(half)
                : 2 * StrictMath.log1p(half + half * half / (1 + Math.sqrt(1 + half * half)));
        if (!enough() || !(perFrame <= Membrane.MOST_RADIANS_PER_FRAME)) {
            membrane.reshape(0, Double.NaN, 0);
            return;
        }
        double perSecondSquared =
                (regression == 0 ? 1 : perFrame * perFrame / Math.abs(regression)) / (frameSeconds * frameSeconds);
        membrane.reshape(meanPotential, regression * perSecondSquared, 2 * meanBend * perSecondSquared);
    }
}
