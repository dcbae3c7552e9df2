package org.rheobase.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rheobase.config.InputException;
import org.rheobase.config.Yaml;
import org.rheobase.device.SourceType;
import org.rheobase.device.StimulatorType;
import org.rheobase.formats.Recording;
import org.rheobase.formats.Recordings;
import org.rheobase.planning.Target;
import org.rheobase.signal.StreamInfo;
import org.rheobase.sim.Preparation;
import org.rheobase.sim.RecordingFeed;
import org.rheobase.sim.emulator.Emulator;
import org.rheobase.sim.emulator.Emulators;
import org.rheobase.sim.emulator.Feed;
import org.rheobase.sim.emulator.Load;

/** An emulator for each of an experiment's devices, all attached to one preparation. */
public final class Simulation implements AutoCloseable {
    private static final String USUAL_TARGET = "{fibres: 5.7-16 um, distance: 0.5 mm}";

    private final Preparation preparation;
    private final Map<String, Emulator> emulators = new LinkedHashMap<>();
    private final List<Recording> played = new ArrayList<>();

    /** Hears from the emulators, on whichever thread steps them. */
    public interface Observer {
        /** An emulated stimulator has output a pulse. */
        default void pulse() {}

        /** The file that a source plays is over, with the message if it turned out damaged. */
        void fileEnded(String source, Optional<String> damage);
    }

    /** A source named in {@code files} plays that file instead of watching the preparation. */
    public Simulation(Experiment experiment, Optional<Long> seed, Map<String, Path> files, Observer observer) {
        preparation = new Preparation(
                experiment.simulation.model(),
                experiment.simulation.hidden(),
                seed.orElse(experiment.simulation.seed()));
        List<SourceSpec> devices = experiment.sources.stream()
                .filter(source -> source.device().isPresent())
                .toList();
        Experiment.requireKnown(
                "--play", files.keySet(), devices.stream().map(SourceSpec::name).toList());
        experiment
                .simulation
                .hidden()
                .requireKnown(
                        devices.stream().map(SourceSpec::name).toList(),
                        experiment.stimulators.stream()
                                .map(StimulatorSpec::name)
                                .toList());
        preparation.watchPulses(pulse -> observer.pulse());
        try {
            devices.forEach(source -> addSource(source, files.get(source.name()), observer));
        } catch (InputException e) {
            close();
            throw e;
        }
        Target fibres = experiment.target.orElseGet(() -> Target.read(Yaml.parse("the usual target", USUAL_TARGET)));
        for (StimulatorSpec stimulator : experiment.stimulators) {
            DeviceSpec<StimulatorType> device = stimulator.device();
            Load load = preparation.contact(
                    stimulator.name(),
                    fibres,
                    stimulator.outlet().output(),
                    stimulator.outlet().electrode().circuit());
            emulators.put(
                    stimulator.name(),
                    Emulators.stimulator(device.kind(), List.of(device.settings()), device.profile(), List.of(load)));
        }
    }

    /** By the devices' names, sources first. */
    public Map<String, Emulator> emulators() {
        return Collections.unmodifiableMap(emulators);
    }

    Preparation preparation() {
        return preparation;
    }

    private void addSource(SourceSpec source, @Nullable Path file, Observer observer) {
        StreamInfo stream = source.newDriver().stream();
        Feed feed;
        if (file == null) {
            feed = preparation.sensor(source.name(), stream);
        } else {
            Recording recording = Recordings.open(file, Yaml.parse("--play " + source.name(), "{}"));
            played.add(recording);
            feed = new RecordingFeed(
                    file.toString(), recording, stream, damage -> observer.fileEnded(source.name(), damage));
        }
        DeviceSpec<SourceType> device = source.device().orElseThrow();
        emulators.put(source.name(), Emulators.source(device.kind(), device.settings(), device.profile(), feed));
    }

    @Override
    public void close() {
        played.forEach(Recording::close);
    }
}
