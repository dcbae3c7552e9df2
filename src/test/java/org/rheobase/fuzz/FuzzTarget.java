package org.rheobase.fuzz;

import java.io.IOException;
import java.util.List;

/** A reader of bytes that nobody vouches for. It needs no fuzzer to run, so findings are replayed as plain tests. */
public interface FuzzTarget {
    /** Sound inputs for the fuzzer to start from. */
    List<byte[]> seeds() throws IOException;

    /** May throw an InputException or a DeviceException; anything else is a finding. */
    void read(byte[] input) throws IOException;
}
