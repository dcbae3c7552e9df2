package org.rheobase.device;

import org.rheobase.config.Section;

/** A kind of acquisition device. */
public interface SourceType extends DeviceType {
    /** Checks the settings against the profile, or throws an InputException. Touches no port. */
    SourceDriver driver(Section settings, Section profile);

    /** How long after a pulse ends its artefact may still arrive, transport included; 0 for an optical device. */
    default double blankingSeconds(Section profile) {
        return profile.get(Profiles.BLANKING);
    }
}
