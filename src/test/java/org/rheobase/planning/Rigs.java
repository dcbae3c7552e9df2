package org.rheobase.planning;

import java.util.Map;
import org.rheobase.config.Yaml;
import org.rheobase.electrode.Drive;
import org.rheobase.electrode.Electrode;
import org.rheobase.electrode.OutputStage;
import org.rheobase.electrode.Randles;
import org.rheobase.safety.Limits;
import org.rheobase.safety.Outlet;

/** Stimulators, electrodes and targets for tests. */
public final class Rigs {
    public static final OutputStage STIMJIM = new OutputStage(
            Map.of(
                    Drive.CC, new OutputStage.Amplitudes(3320e-6, 1e-6, 0.1017e-6),
                    Drive.CV, new OutputStage.Amplitudes(14.94, 1e-3, 0.4574e-3)),
            13.7,
            1,
            20,
            true);

    /** Voltage only, in coarse time steps, like a Pulse Pal. */
    static final OutputStage COARSE_VOLTAGE = new OutputStage(
            Map.of(Drive.CV, new OutputStage.Amplitudes(10, 20.0 / 65535, 20.0 / 65535)), 10, 50, 100, true);

    static final Randles CUFF = new Randles(1e3, 300e-9, 1e5);

    private Rigs() {}

    public static Outlet cuff(String limits) {
        return outlet(STIMJIM, CUFF, limits);
    }

    static Outlet outlet(OutputStage output, Randles circuit, String limits) {
        return new Outlet(
                "stim", output, new Electrode(circuit, 0.5e-6), Limits.read(Yaml.parse("limits", "{" + limits + "}")));
    }

    public static Target target(String keys) {
        return Target.read(Yaml.parse("target.yaml", "{" + keys + "}"));
    }
}
