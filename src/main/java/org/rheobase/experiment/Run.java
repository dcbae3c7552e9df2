package org.rheobase.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rheobase.config.InputException;
import org.rheobase.device.DeviceException;
import org.rheobase.device.Link;
import org.rheobase.device.SerialLink;
import org.rheobase.journal.BothRecords;
import org.rheobase.journal.Event;
import org.rheobase.journal.JournalWriter;
import org.rheobase.journal.Records;
import org.rheobase.journal.RunHeader;
import org.rheobase.loop.Controller;
import org.rheobase.loop.Handler;
import org.rheobase.loop.LiveLoop;
import org.rheobase.loop.Polled;
import org.rheobase.loop.Pump;
import org.rheobase.loop.Stepper;
import org.rheobase.loop.Tally;
import org.rheobase.loop.Urgent;
import org.rheobase.loop.Wiring;
import org.rheobase.sim.TrueCoupling;
import org.rheobase.sim.emulator.EmulatedLink;
import org.rheobase.units.Nanos;

/** One run of an experiment, from its checks to its closed journal. */
public final class Run {
    /** A simulated run that nothing else would end. */
    private static final long USUAL_SIMULATION_NS = 60 * Nanos.PER_SECOND;

    private final Experiment experiment;
    private final RunOptions options;
    private final Assembly assembly;
    private final Path folder;
    private final Tally tally;
    private final Urgent urgent = new Urgent();
    private final Map<String, TrueCoupling> truths = new LinkedHashMap<>();

    /** Checks and plans. No port is opened and nothing is written yet. */
    public Run(Experiment experiment, RunOptions options) {
        this.experiment = experiment;
        this.options = options;
        options.requireSuits(experiment);
        folder = RunFolder.choose(options.out(), experiment.fileName);
        assembly = Assembly.plan(experiment);
        tally = new Tally(experiment.sources.size(), assembly.windows(), experiment.baselineNs());
    }

    /** Runs to the end, and leaves every stimulator stopped. {@code onStart} is called once the devices answer. */
    public void execute(Runnable onStart) {
        try (Simulation simulation = options.emulated() ? simulation() : null;
                Rig rig = new Rig(experiment)) {
            rig.open(simulation == null ? serialPorts() : (name, device) -> emulatedLink(simulation, name));
            boolean delivering = options.armed() && !options.sham();
            rig.connect(Optional.of(wiring().gate()).filter(gate -> delivering));
            JournalWriter journal = RunFolder.startJournal(folder, header(rig), options.fast());
            Records records = new BothRecords(journal, tally);
            Controller controller = new Controller(wiring(), records, rig.outputs(journal, urgent), options.sham());
            Handler handler = new Handler(controller, journal, urgent);
            if (options.armed()) {
                handler.accept(new Event(0).reset(Event.Kind.ARM, 0, 0));
            }
            onStart.run();
            if (options.fast()) {
                stepper(rig, simulation, handler, (link, pump) -> {}).runUntilFinished(handler);
                close(journal);
            } else {
                runLive(rig, simulation, handler, journal);
            }
        }
    }

    /** Asks the run to stop stimulating and end. Any thread may call it, at any time. */
    public void requestEnd(String reason) {
        urgent.requestEnd(reason);
    }

    public Experiment experiment() {
        return experiment;
    }

    public RunOptions options() {
        return options;
    }

    public Wiring wiring() {
        return assembly.wiring();
    }

    public Path folder() {
        return folder;
    }

    public Tally tally() {
        return tally;
    }

    public long seed() {
        return options.seed().orElse(experiment.simulation.seed());
    }

    /** For each coupling signal, the share of time that the simulated tissue's own g_eff spent in its window. */
    public Map<String, TrueCoupling> truths() {
        return Collections.unmodifiableMap(truths);
    }

    /** Empty if the run lasts until a file ends or the operator stops it. */
    public Optional<Long> durationNs() {
        boolean endless = options.emulated() && watchesOnlyThePreparation();
        return options.durationNs()
                .or(experiment::durationNs)
                .or(() -> Optional.of(USUAL_SIMULATION_NS).filter(ns -> endless));
    }

    /** What {@code check} would warn about. */
    public List<String> warnings(LocalDate today) {
        return Review.warnings(experiment, wiring(), durationNs(), today);
    }

    private void runLive(Rig rig, @Nullable Simulation simulation, Handler handler, JournalWriter journal) {
        LiveLoop loop = new LiveLoop(handler, wiring().widestFrame(), experiment.staleAfterNs);
        try {
            loop.start(stepper(rig, simulation, loop, loop::read));
        } catch (DeviceException e) {
            close(journal);
            throw e;
        }
        if (!loop.awaitFinish()) {
            urgent.fault("the loop did not end in order, so the stimulators were stopped from outside it");
            rig.stopAsLastResort().forEach(name -> urgent.fault(Controller.unconfirmedStop(name)));
        }
        rig.stopSources();
        boolean halted = loop.halt();
        Records records = halted ? new BothRecords(journal, tally) : tally;
        for (String fault = urgent.nextFault(); fault != null; fault = urgent.nextFault()) {
            records.fault(tally.nowNs(), fault);
        }
        // A stuck handler may yet write, so its journal stays open; it reads like that of a killed run.
        if (halted) {
            close(journal);
        }
    }

    private Stepper stepper(
            Rig rig, @Nullable Simulation simulation, Consumer<Event> events, BiConsumer<Link, Pump> readers) {
        List<Polled> polled = rig.start(events, readers);
        if (simulation != null && watchesOnlyThePreparation()) {
            simulation.preparation().beginRun(rig.originNs(), experiment.baselineNs());
            List<String> names = List.copyOf(wiring().signals().keySet());
            for (int n = 0; n < names.size(); n++) {
                String name = names.get(n);
                assembly.windows()
                        .get(n)
                        .ifPresent(window ->
                                truths.put(name, simulation.preparation().watchCoupling(window)));
            }
        }
        return new Stepper(polled, durationNs().orElse(Long.MAX_VALUE), events);
    }

    private boolean watchesOnlyThePreparation() {
        return options.play().isEmpty()
                && experiment.sources.stream()
                        .allMatch(source -> source.device().isPresent());
    }

    private Simulation simulation() {
        return new Simulation(experiment, options.seed(), options.play(), new Simulation.Observer() {
            @Override
            public void fileEnded(String source, Optional<String> damage) {
                damage.ifPresent(urgent::fault);
                urgent.requestEnd("the file of " + source + " ended");
            }
        });
    }

    private static Link emulatedLink(Simulation simulation, String name) {
        return new EmulatedLink(
                "an emulator", Objects.requireNonNull(simulation.emulators().get(name)), 0);
    }

    private BiFunction<String, DeviceSpec<?>, Link> serialPorts() {
        Map<String, String> users = new HashMap<>();
        return (name, device) -> {
            String port = device.port(name, options.ports());
            String other = users.put(port, name);
            if (other != null) {
                throw new InputException(other + " and " + name + " are both on " + port + ". Give each its own port.");
            }
            return SerialLink.open(name, port, device.profile());
        };
    }

    private RunHeader header(Rig rig) {
        Wiring wiring = wiring();
        return new RunHeader(
                options.version(),
                Instant.now().toString(),
                experiment.fileName,
                experiment.documents.all(),
                experiment.overrides,
                seed(),
                options.emulated(),
                options.sham(),
                wiring.sources().stream()
                        .map(source -> new RunHeader.Source(
                                source.name(),
                                rig.identity(source.name()),
                                source.stream().info()))
                        .toList(),
                wiring.stimulators().stream()
                        .map(name -> new RunHeader.Stimulator(name, rig.identity(name)))
                        .toList(),
                wiring.signals().entrySet().stream()
                        .map(signal -> new RunHeader.Column(
                                signal.getKey(), signal.getValue().unit()))
                        .toList(),
                wiring.offers());
    }

    private void close(JournalWriter journal) {
        try {
            journal.close();
        } catch (IOException e) {
            tally.fault(
                    tally.nowNs(), "the journal could not be closed (" + e.getMessage() + "). Check it with 'replay'");
        }
    }
}
