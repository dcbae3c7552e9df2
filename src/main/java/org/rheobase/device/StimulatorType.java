package org.rheobase.device;

import java.util.List;
import org.rheobase.config.Section;

/** A kind of stimulator. */
public interface StimulatorType extends DeviceType {
    /** Checks the settings of each channel in use of one device, or throws an InputException. Touches no port. */
    StimulatorDriver driver(List<Section> channels, Section profile);
}
