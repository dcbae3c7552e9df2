package org.rheobase.formats;

import org.rheobase.signal.StreamInfo;

/** A file read as a regular stream of frames, in constant memory. Damage is an InputException that names the place. */
public interface Recording extends AutoCloseable {
    StreamInfo info();

    /** Fills one frame of raw values, NaN where a sample is missing. Returns false at the end. */
    boolean next(double[] raw);

    @Override
    void close();
}
