package org.rheobase.experiment;

import java.util.ArrayList;
import java.util.List;
import org.rheobase.config.Section;
import org.rheobase.device.StimulatorDriver;
import org.rheobase.device.StimulatorType;

/** One serial stimulator, and the entries that are its channels with their numbers among the run's stimulators. */
record StimulatorDevice(DeviceSpec<StimulatorType> spec, List<StimulatorSpec> channels, List<Integer> outlets) {
    static List<StimulatorDevice> group(List<StimulatorSpec> stimulators) {
        List<StimulatorDevice> devices = new ArrayList<>();
        for (int n = 0; n < stimulators.size(); n++) {
            StimulatorSpec stimulator = stimulators.get(n);
            if (stimulator.device().isEmpty()) {
                continue;
            }
            DeviceSpec<StimulatorType> spec = stimulator.device().get();
            StimulatorDevice device = devices.stream()
                    .filter(known -> known.spec.sameDeviceAs(spec))
                    .findFirst()
                    .orElseGet(() -> new StimulatorDevice(spec, new ArrayList<>(), new ArrayList<>()));
            if (device.channels.isEmpty()) {
                devices.add(device);
            }
            device.channels.add(stimulator);
            device.outlets.add(n);
        }
        return devices;
    }

    List<String> names() {
        return channels.stream().map(StimulatorSpec::name).toList();
    }

    List<Section> settings() {
        return channels.stream().map(StimulatorSpec::settings).toList();
    }

    StimulatorDriver newDriver() {
        return spec.type().driver(settings(), spec.profile());
    }
}
