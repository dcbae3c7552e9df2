package org.rheobase.device;

import java.util.List;
import org.rheobase.config.Key;
import org.rheobase.config.Section;

/** A kind of device that an experiment file can name. */
public interface DeviceType {
    /** The device's own keys in an experiment file. */
    List<Key<?>> keys();

    /** Every bundled profile of this device. */
    List<String> profileNames();

    /** The bundled profile that these settings call for. */
    String profileName(Section settings);
}
