package org.rheobase.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rheobase.config.InputException;
import org.rheobase.device.SerialLink;
import org.rheobase.device.gpio.Gpio;
import org.rheobase.device.gpio.Pi4jGpio;
import org.rheobase.device.gpio.SimulatedGpio;
import org.rheobase.formats.OutputFiles;
import org.rheobase.journal.Blinding;
import org.rheobase.journal.BothRecords;
import org.rheobase.journal.Event;
import org.rheobase.journal.JournalWriter;
import org.rheobase.journal.Latency;
import org.rheobase.journal.Offer;
import org.rheobase.journal.Records;
import org.rheobase.journal.RunHeader;
import org.rheobase.journal.Tape;
import org.rheobase.loop.Controller;
import org.rheobase.loop.Handler;
import org.rheobase.loop.LiveLoop;
import org.rheobase.loop.Outcomes;
import org.rheobase.loop.Outputs;
import org.rheobase.loop.Polled;
import org.rheobase.loop.Port;
import org.rheobase.loop.Stepper;
import org.rheobase.loop.Stopwatch;
import org.rheobase.loop.Tally;
import org.rheobase.loop.Urgent;
import org.rheobase.loop.Wiring;
import org.rheobase.sim.TrueCoupling;
import org.rheobase.units.Nanos;

/** One run of an experiment, from its checks to its closed journal. */
public final class Run {
    /** A simulated run that nothing else would end. */
    private static final long USUAL_SIMULATION_NS = 60 * Nanos.PER_SECOND;

    private final Experiment experiment;
    private final RunOptions options;
    private final Tampering tampering;
    private final Assembly assembly;
    private final Path folder;
    private final Tally tally;
    private final Urgent urgent = new Urgent();
    private final Map<String, TrueCoupling> truths = new LinkedHashMap<>();
    private final List<Function<RunHeader, Records>> listeners = new ArrayList<>();
    private final Stopwatch stopwatch = new Stopwatch();
    private final Operator operator;
    private final long seed;
    private @Nullable Outcomes outcomes;

    /** Checks and plans. No port is opened and nothing is written yet. */
    public Run(Experiment experiment, RunOptions options) {
        this(experiment, options, new Tampering() {});
    }

    /** The same, under the hand of a test rig. */
    public Run(Experiment experiment, RunOptions options, Tampering tampering) {
        this.experiment = experiment;
        this.options = options;
        this.tampering = tampering;
        options.requireSuits(experiment);
        folder = RunFolder.choose(options.out(), experiment.fileName);
        // On a rig nobody should be able to foresee the order, unless they ask for one.
        seed = options.seed()
                .or(() -> experiment.protocol.seed)
                .orElseGet(() ->
                        options.emulated() ? experiment.simulation.seed() : new Random().nextInt(Integer.MAX_VALUE));
        assembly = Assembly.plan(experiment, experiment.protocol.draw(seed, options.sham()));
        operator = new Operator(urgent, options.armed(), wiring().setPoints());
        tampering.wired(assembly.wiring());
        tally = new Tally(
                experiment.sources.size(), assembly.wiring().offers(), assembly.windows(), experiment.baselineNs());
    }

    /** Runs to the end, and leaves every stimulator stopped. {@code onStart} is called once the devices answer. */
    public void execute(Runnable onStart) {
        try (Simulation simulation = options.emulated() ? simulation() : null;
                Rig rig = new Rig(experiment, gpio(simulation))) {
            Outputs outputs = rig.open(
                    wiring(),
                    simulation == null
                            ? serialPorts()
                            : (names, device, nowNs) -> simulation.open(names.get(0), device, nowNs),
                    urgent);
            rig.connect(Optional.of(wiring().gate()).filter(gate -> delivering()));
            Tape tape = tampering.recordsToDisk() ? RunFolder.startTape(folder, options.fast()) : Tape.NOWHERE;
            Optional<TruthFeed> truth = Optional.ofNullable(simulation)
                    .filter(unused -> watchesOnlyThePreparation())
                    .map(simulated -> new TruthFeed(simulated, assembly.couplings()));
            RunHeader header = RunHeaders.of(
                    this, rig, assembly.windows(), truth.map(TruthFeed::columns).orElse(List.of()));
            JournalWriter journal = new JournalWriter(tampering.tape(tape), header);
            outcomes = new Outcomes(header, this::coulombs);
            Records records = new BothRecords(new BothRecords(journal, tally), outcomes);
            for (Function<RunHeader, Records> listener : listeners) {
                records = new BothRecords(records, listener.apply(header));
            }
            outputs.recordIn(journal);
            experiment.pins.emergencyStop().ifPresent(outputs::watchEmergencyStop);
            warnings(LocalDate.now(ZoneId.systemDefault())).forEach(urgent::note);
            if (experiment.taskGateClosed) {
                urgent.taskGate(0);
            }
            if (options.armed()) {
                urgent.arm();
            }
            onStart.run();
            new Session(rig, outputs, simulation, truth, journal, records).run();
        }
    }

    /** Asks the run to stop stimulating and end. Any thread may call this, at any time. */
    public void requestEnd(String reason) {
        urgent.requestEnd(reason);
    }

    /**
     * Before {@link #execute}, adds a receiver of every record. It is made once the devices have answered, and is then
     * called on the handler's thread, so in a live run it must neither allocate nor wait.
     */
    public void listen(Function<RunHeader, Records> listener) {
        listeners.add(listener);
    }

    public Operator operator() {
        return operator;
    }

    /** Whether conditions and deliveries must be hidden. 'unblind' can end that in mid-run, so this looks at the disk. */
    public boolean blind() {
        return experiment.protocol.blind && !Blinding.opened(folder);
    }

    /** Empty with --fast. Any thread may ask. */
    public List<Latency> latency() {
        return stopwatch.read();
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

    /** What each name of block gave, once the run is over. */
    public List<Outcomes.Outcome> outcomes() {
        return outcomes == null ? List.of() : outcomes.all();
    }

    public long seed() {
        return seed;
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

    /** What {@code check} would warn about, loosened limits included. The run starts by recording these. */
    public List<String> warnings(LocalDate today) {
        return Review.warnings(experiment, assembly, durationNs(), today);
    }

    private double coulombs(Offer offer) {
        return offer.train().count()
                * wiring().gate()
                        .outlet(offer.stimulator())
                        .deliver(offer.train())
                        .phaseCoulombs();
    }

    private boolean delivering() {
        return options.armed() && !options.sham();
    }

    private boolean watchesOnlyThePreparation() {
        return options.play().isEmpty() && experiment.sources.stream().noneMatch(SourceSpec::isFile);
    }

    private Simulation simulation() {
        Simulation.Observer observer = (source, damage) -> {
            damage.ifPresent(urgent::fault);
            urgent.requestEnd("the file of " + source + " ended");
        };
        Simulation simulation = new Simulation(experiment, Optional.of(seed), options.play(), observer, tampering);
        if (watchesOnlyThePreparation()) {
            assembly.couplings()
                    .forEach((name, window) ->
                            truths.put(name, simulation.preparation().watchCoupling(window)));
        }
        return simulation;
    }

    private Gpio gpio(@Nullable Simulation simulation) {
        if (simulation != null) {
            return simulation.gpio();
        }
        // An experiment that names no pin never touches these, and so runs on any computer.
        return experiment.pins.any() ? Pi4jGpio.open() : new SimulatedGpio();
    }

    private Rig.Opener serialPorts() {
        Map<String, List<String>> users = new ConcurrentHashMap<>();
        return (names, device, unused) -> {
            String port = device.port(names, options.ports());
            List<String> first = users.computeIfAbsent(port, free -> names);
            if (!first.equals(names)) {
                throw new InputException(first.get(0) + " and " + names.get(0) + " are both on " + port
                        + ". Give each device its own port; channels of one stimulator share a 'port' in the file.");
            }
            return new Port(SerialLink.open(names.get(0), port, device.profile()), null);
        };
    }

    /** The loop itself, once the devices have answered and the journal is open. */
    private final class Session {
        private final Rig rig;
        private final Outputs outputs;
        private final @Nullable Simulation simulation;
        private final Optional<TruthFeed> truth;
        private final JournalWriter journal;
        private final DriftWatch drift = new DriftWatch(experiment, assembly);
        private final Handler handler;

        Session(
                Rig rig,
                Outputs outputs,
                @Nullable Simulation simulation,
                Optional<TruthFeed> truth,
                JournalWriter journal,
                Records records) {
            this.rig = rig;
            this.outputs = outputs;
            this.simulation = simulation;
            this.truth = truth;
            this.journal = journal;
            Controller controller = new Controller(
                    wiring(), delivering() ? drift.listeningTo(records) : records, outputs, options.sham());
            handler = new Handler(controller, journal, urgent);
        }

        void run() {
            if (options.fast()) {
                stepper(handler, Optional.empty()).runUntilFinished(handler);
                rig.stopSources();
                closeJournal();
                return;
            }
            LiveLoop loop = new LiveLoop(handler, wiring().widestFrame(), experiment.staleAfterNs, stopwatch);
            loop.start(stepper(loop, Optional.of(loop)));
            if (!loop.awaitFinish(durationNs().orElse(Long.MAX_VALUE), this::stopFromOutside)) {
                urgent.lastingFault("the loop did not end in order");
                stopFromOutside();
            }
            rig.stopSources();
            boolean halted = loop.halt();
            Records records = halted ? new BothRecords(journal, tally) : tally;
            urgent.leftOverFaults().forEach(fault -> records.fault(tally.nowNs(), fault));
            // A stuck handler may yet write, so its journal stays open; it reads like that of a killed run.
            if (halted) {
                latency().forEach(latency -> journal.latency(tally.nowNs(), latency));
                closeJournal();
            }
        }

        private Stepper stepper(Consumer<Event> events, Optional<LiveLoop> live) {
            long originNs = rig.originNs();
            List<Polled> polled = new ArrayList<>();
            if (simulation != null) {
                polled.add(simulation.start(originNs, experiment.baselineNs()));
            }
            polled.addAll(
                    rig.start(events, originNs, worker -> live.orElseThrow().add(worker)));
            truth.ifPresent(feed -> polled.add(feed.start(events)));
            if (experiment.pins.any()) {
                polled.add(outputs.pins(events));
            }
            if (!assembly.monitors().isEmpty()) {
                drift.start(events);
                live.ifPresentOrElse(loop -> loop.add(drift), () -> polled.add(drift));
            }
            return new Stepper(polled, durationNs().orElse(Long.MAX_VALUE), events);
        }

        /** Tells the operator directly as well, since the handler may never get to it. */
        private void stopFromOutside() {
            Consumer<String> alarm = text -> {
                tally.fault(tally.nowNs(), text);
                urgent.fault(text);
            };
            alarm.accept("the loop is stuck or late, so the watchdog is stopping every stimulator");
            outputs.stopAsLastResort().stream().map(Controller::unconfirmedStop).forEach(alarm);
        }

        /** A convenience only, so a failure is no fault of the run. */
        private void saveBaselines() {
            try {
                assembly.graph()
                        .baselines()
                        .filter(text -> tampering.recordsToDisk())
                        .ifPresent(text -> OutputFiles.replace(folder.resolve("baselines.yaml"), text));
            } catch (InputException e) {
                tally.warning(tally.nowNs(), String.valueOf(e.getMessage()));
            }
        }

        private void closeJournal() {
            try {
                journal.close();
                saveBaselines();
            } catch (IOException e) {
                tally.fault(
                        tally.nowNs(),
                        "the journal could not be closed (" + e.getMessage() + "). Check it with 'replay'");
            }
        }
    }
}
