package org.rheobase.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rheobase.device.DeviceException;
import org.rheobase.device.Link;
import org.rheobase.device.SourceDriver;
import org.rheobase.device.StimulatorDriver;
import org.rheobase.formats.Recording;
import org.rheobase.journal.Event;
import org.rheobase.journal.JournalWriter;
import org.rheobase.loop.FilePump;
import org.rheobase.loop.Polled;
import org.rheobase.loop.Pump;
import org.rheobase.loop.ReplyPump;
import org.rheobase.loop.SourcePump;
import org.rheobase.loop.Stimulators;
import org.rheobase.loop.Urgent;
import org.rheobase.safety.Permit;
import org.rheobase.safety.SafetyGate;
import org.rheobase.sim.emulator.EmulatedLink;
import org.rheobase.units.Nanos;

/** One run's devices and files: opens, greets, starts and stops them. */
final class Rig implements AutoCloseable {
    /** How long closing waits for a port that has stopped taking bytes. */
    private static final long STUCK_PORT_MS = 500;

    private record Source(int number, String name, SourceDriver driver, Link link) {}

    private record Stimulator(String name, StimulatorDriver driver, Link link) {}

    private final Experiment experiment;
    private final Map<String, Link> links = new LinkedHashMap<>();
    private final List<Source> sources = new ArrayList<>();
    private final List<Stimulator> stimulators = new ArrayList<>();
    private final Map<Integer, Recording> files = new TreeMap<>();
    private final Map<String, String> identities = new HashMap<>();
    private final List<ReplyPump> replies = new ArrayList<>();
    private final List<Source> greeted = new ArrayList<>();
    private long originNs;

    Rig(Experiment experiment) {
        this.experiment = experiment;
    }

    /** Opens everything before a byte is sent, so that a missing port leaves the other devices untouched. */
    void open(BiFunction<String, DeviceSpec<?>, Link> opener) {
        Function<String, Function<DeviceSpec<?>, Link>> open =
                name -> device -> links.computeIfAbsent(name, unused -> opener.apply(name, device));
        for (int n = 0; n < experiment.sources.size(); n++) {
            SourceSpec spec = experiment.sources.get(n);
            if (spec.device().isPresent()) {
                sources.add(new Source(
                        n,
                        spec.name(),
                        spec.newDriver(),
                        open.apply(spec.name()).apply(spec.device().get())));
            } else {
                files.put(n, spec.openFile(experiment.documents));
                identities.put(spec.name(), spec.kind());
            }
        }
        for (StimulatorSpec spec : experiment.stimulators) {
            stimulators.add(new Stimulator(
                    spec.name(), spec.newDriver(), open.apply(spec.name()).apply(spec.device())));
        }
    }

    /** Sources go first: if ports are swapped, the run then ends before any stimulator command is sent. */
    void connect(Optional<SafetyGate> toLoad) {
        for (Source source : sources) {
            identities.put(
                    source.name(), named(source.name(), () -> source.driver().connect(source.link())));
            greeted.add(source);
        }
        for (int n = 0; n < stimulators.size(); n++) {
            Stimulator stimulator = stimulators.get(n);
            int number = n;
            identities.put(stimulator.name(), named(stimulator.name(), () -> {
                String identity = stimulator.driver().connect(stimulator.link());
                toLoad.ifPresent(gate -> stimulator.driver().load(stimulator.link(), 0, gate.approved(number)));
                return identity;
            }));
        }
    }

    String identity(String device) {
        return Objects.requireNonNull(identities.get(device));
    }

    /** Starts the streams. Returns what must be polled; each real port is handed to {@code readers} instead. */
    List<Polled> start(Consumer<Event> events, BiConsumer<Link, Pump> readers) {
        // Emulated handshakes each ran on their own clock; the run starts when the slowest is done.
        List<EmulatedLink> emulated = links.values().stream()
                .filter(EmulatedLink.class::isInstance)
                .map(EmulatedLink.class::cast)
                .toList();
        originNs = emulated.stream().mapToLong(Link::nowNs).max().orElse(0);
        emulated.forEach(link -> link.poll(originNs, new byte[1]));
        List<Polled> polled = new ArrayList<>();
        BiConsumer<Link, Pump> attach = (link, pump) -> {
            if (link instanceof EmulatedLink inMemory) {
                polled.add(polling(inMemory, pump));
            } else {
                readers.accept(link, pump);
            }
        };
        // Stimulators first, so that a pulse reaches the preparation before its artefact is sampled.
        for (int n = 0; n < stimulators.size(); n++) {
            Stimulator stimulator = stimulators.get(n);
            replies.add(new ReplyPump(stimulator.name(), n, stimulator.driver(), events));
            attach.accept(stimulator.link(), replies.get(n));
        }
        for (Source source : sources) {
            attach.accept(source.link(), new SourcePump(source.name(), source.number(), source.driver(), events));
            source.driver().start(source.link());
        }
        files.forEach(
                (n, file) -> polled.add(new FilePump(experiment.sources.get(n).name(), n, file, events)));
        return polled;
    }

    /** Where run time starts on the emulators' clock. */
    long originNs() {
        return originNs;
    }

    /** The way out for the handler's commands. */
    Stimulators outputs(JournalWriter journal, Urgent urgent) {
        return new Stimulators() {
            @Override
            public void fire(int number, Permit permit) {
                Stimulator stimulator = stimulators.get(number);
                if (urgent.faulted() || !journal.caughtUp()) {
                    urgent.fault(stimulator.name() + ": the last stimulus was withheld, because of another fault");
                } else if (!stimulator.driver().fire(stimulator.link(), 0, permit)) {
                    urgent.fault(stimulator.name() + ": the last stimulus could not be sent. Check the cable");
                }
            }

            @Override
            public void stop(int number) {
                // A stop that cannot be sent is not confirmed either, and that raises the alarm.
                stimulators.get(number).driver().stop(stimulators.get(number).link());
            }
        };
    }

    /** Stops every stimulator without the handler. Returns the names of those that did not confirm it. */
    List<String> stopAsLastResort() {
        int[] before = replies.stream().mapToInt(ReplyPump::stopsConfirmed).toArray();
        stimulators.forEach(stimulator -> bounded(() -> stimulator.driver().stop(stimulator.link())));
        long deadlineNs = System.nanoTime() + Nanos.PER_SECOND;
        while (true) {
            List<String> silent = IntStream.range(0, before.length)
                    .filter(n -> replies.get(n).stopsConfirmed() == before[n])
                    .mapToObj(n -> stimulators.get(n).name())
                    .toList();
            if (silent.isEmpty() || System.nanoTime() - deadlineNs > 0) {
                return silent;
            }
            LockSupport.parkNanos(Nanos.PER_MS);
        }
    }

    /** Ends the streams, and with them any light that a source shines on the preparation. */
    void stopSources() {
        greeted.forEach(source -> bounded(() -> source.driver().stop(source.link())));
        greeted.clear();
    }

    @Override
    public void close() {
        stopSources();
        links.values().forEach(link -> bounded(link::close));
        files.values().forEach(Recording::close);
    }

    private Polled polling(EmulatedLink link, Pump pump) {
        byte[] bytes = new byte[4096];
        return nowNs -> {
            for (int length = link.poll(originNs + nowNs, bytes);
                    length > 0;
                    length = link.poll(originNs + nowNs, bytes)) {
                pump.accept(bytes, length, nowNs);
            }
        };
    }

    private static String named(String device, Supplier<String> handshake) {
        try {
            return handshake.get();
        } catch (DeviceException e) {
            throw new DeviceException(device + ": " + e.getMessage(), e);
        }
    }

    /** Writes to a serial port have no timeout, so one stuck port must not hold up the others. */
    private static void bounded(Runnable work) {
        Thread thread = new Thread(work, "rheobase-stop");
        thread.setDaemon(true);
        thread.start();
        try {
            thread.join(STUCK_PORT_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
