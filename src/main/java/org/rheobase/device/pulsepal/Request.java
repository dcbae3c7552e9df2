package org.rheobase.device.pulsepal;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.rheobase.device.StimulatorDriver;

/**
 * One write of a run, which ends by asking for the firmware's version so that it gets an answer.
 *
 * @param report what the right answer means
 */
record Request(ByteBuffer bytes, int acknowledgements, Consumer<StimulatorDriver.Sink> report) {
    static Request of(Commands commands, Consumer<StimulatorDriver.Sink> report) {
        return new Request(ByteBuffer.wrap(commands.hello().toBytes()), commands.acknowledgements(), report);
    }
}
