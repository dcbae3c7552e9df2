package org.rheobase.experiment;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rheobase.calibration.ElectrodeCalibration;
import org.rheobase.config.Key;
import org.rheobase.config.Schema;
import org.rheobase.config.Section;
import org.rheobase.config.Value;
import org.rheobase.device.Devices;
import org.rheobase.device.StimulatorDriver;
import org.rheobase.device.StimulatorType;
import org.rheobase.electrode.OutputStage;
import org.rheobase.electrode.Pulse;
import org.rheobase.electrode.Train;
import org.rheobase.safety.Limits;
import org.rheobase.safety.Outlet;

/** One entry under {@code stimulators}: the device, its electrode and its limits. */
record StimulatorSpec(String name, DeviceSpec<StimulatorType> device, ElectrodeCalibration calibration, Outlet outlet) {
    private static final Key<String> ELECTRODE = Key.text("electrode", "the electrode's calibration file");
    private static final Key<String> ELECTRODE_ID = Key.text(
                    "electrode_id", "the electrode that is connected, to be compared with the calibration's")
            .optional();
    private static final Key<Boolean> ACCEPT_EXAMPLE = Key.flag(
                    "accept_example_calibration", "allows --arm with a calibration that was never measured")
            .orElse("false");
    private static final Key<Limits> LIMITS = Key.section("limits", Limits.KEYS, "the safety limits")
            .map(Limits::read)
            .orElse("{}");
    private static final List<Key<?>> KEYS = List.of(ELECTRODE, ELECTRODE_ID, ACCEPT_EXAMPLE, LIMITS);

    static StimulatorSpec read(String name, Section entry, Documents documents) {
        DeviceSpec<StimulatorType> device = DeviceSpec.read(entry, Devices.stimulators(), KEYS, documents);
        Value file = entry.value(ELECTRODE);
        ElectrodeCalibration calibration =
                ElectrodeCalibration.parse(documents.resolve(file).toString(), documents.text(file));
        OutputStage output =
                device.type().driver(List.of(entry), device.profile()).output();
        return new StimulatorSpec(
                name, device, calibration, new Outlet(name, output, calibration.electrode(), entry.get(LIMITS)));
    }

    static Map<String, Object> schema() {
        return Schema.anyOf(DeviceSpec.schemas(Devices.stimulators(), KEYS));
    }

    /** The one train that a stimulator set by hand plays. */
    Optional<Train> dials() {
        return device.settings().find(Isolator.DIALS);
    }

    Value dialsAsWritten() {
        return device.settings().value(Isolator.DIALS);
    }

    StimulatorDriver newDriver() {
        return device.type().driver(List.of(device.settings()), device.profile());
    }

    /** Limits worked out for a made-up electrode protect no real one. */
    void requireFitForRealUse() {
        if (calibration.example() && !device.settings().get(ACCEPT_EXAMPLE)) {
            throw device.settings()
                    .value(ELECTRODE)
                    .error("this calibration is an example, so --arm is refused. Measure yours with 'rheobase "
                            + "calibrate electrode', or for a bench load add '" + ACCEPT_EXAMPLE.name() + ": true'");
        }
    }

    List<String> warnings(LocalDate today, List<Pulse> pulses) {
        return calibration.warnings(today, device.settings().find(ELECTRODE_ID), pulses).stream()
                .map(text -> name + ": " + text)
                .toList();
    }
}
