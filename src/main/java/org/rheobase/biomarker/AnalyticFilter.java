package org.rheobase.biomarker;

/** A causal filter that gives each node's band-limited signal and its quadrature, one delay late. */
interface AnalyticFilter {
    /** Takes one sample of every node. */
    void add(double[] samples);

    /** Writes the analytic signal at the latest sample. */
    void read(double[] real, double[] imaginary);

    /** Forgets the past. What {@link #read} gives is meaningless for the next {@link #settlingSamples}. */
    void restart();

    int settlingSamples();

    double delaySeconds();
}
