package org.rheobase.device;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.rheobase.device.board.Board;
import org.rheobase.device.cyton.Cyton;
import org.rheobase.device.pulsepal.PulsePal;
import org.rheobase.device.pyphotometry.PyPhotometry;
import org.rheobase.device.spikerbox.SpikerBox;
import org.rheobase.device.stimjim.StimJim;

/** Every supported device, by its name in experiment files. */
public final class Devices {
    private Devices() {}

    public static Map<String, SourceType> sources() {
        Map<String, SourceType> types = new LinkedHashMap<>();
        types.put("cyton", new Cyton());
        types.put("pyphotometry", new PyPhotometry());
        types.put("spikerbox", new SpikerBox());
        types.put("board", new Board());
        return Collections.unmodifiableMap(types);
    }

    public static Map<String, StimulatorType> stimulators() {
        Map<String, StimulatorType> types = new LinkedHashMap<>();
        types.put("stimjim", new StimJim());
        types.put("pulsepal", new PulsePal());
        return Collections.unmodifiableMap(types);
    }
}
