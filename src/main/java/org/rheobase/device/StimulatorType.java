package org.rheobase.device;

import org.rheobase.config.Section;

/** A kind of stimulator. */
public interface StimulatorType extends DeviceType {
    /** Checks the settings against the profile, or throws an InputException. Touches no port. */
    StimulatorDriver driver(Section settings, Section profile);
}
