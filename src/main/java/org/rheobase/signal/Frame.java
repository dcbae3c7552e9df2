package org.rheobase.signal;

/** One sample of every channel. The producer refills one object, so listeners must neither keep nor change it. */
public final class Frame {
    /** In each channel's unit. NaN marks a sample that is missing or clipped. */
    public final double[] values;

    /** Run time by the source's sample clock; it never goes back. */
    public long timeNs;

    /** A stimulus artefact may lie here: the values repeat the last clean frame and are evidence of nothing. */
    public boolean blanked;

    /** Frames were lost just before this one. */
    public boolean afterGap;

    public Frame(int width) {
        values = new double[width];
    }

    /** Takes the time and the flags of the frame that this one was worked out from. */
    void follow(Frame source) {
        timeNs = source.timeNs;
        blanked = source.blanked;
        afterGap = source.afterGap;
    }
}
