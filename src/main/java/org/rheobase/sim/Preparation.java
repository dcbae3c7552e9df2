package org.rheobase.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.rheobase.electrode.Delivery;
import org.rheobase.electrode.OutputStage;
import org.rheobase.electrode.Pulse;
import org.rheobase.electrode.Randles;
import org.rheobase.electrode.Train;
import org.rheobase.planning.Target;
import org.rheobase.signal.Channel;
import org.rheobase.signal.StreamInfo;
import org.rheobase.sim.emulator.Feed;
import org.rheobase.sim.emulator.Load;
import org.rheobase.sim.emulator.PlayedPulse;
import org.rheobase.units.Range;

/** Simulated tissue: emulated stimulators drive it and emulated sources watch it. One thread at a time may use it. */
public final class Preparation {
    private final TwoVariable model;
    private final Hidden hidden;
    private final SplittableRandom seeds;
    private final Artefacts artefacts = new Artefacts();
    private final Evoked evoked;
    private final List<MonitorSensor> monitors = new ArrayList<>();
    private final List<TrueCoupling> truths = new ArrayList<>();
    private Consumer<PlayedPulse> onPulse = pulse -> {};
    private boolean watched;
    private long nowNs;
    private long startNs = Long.MAX_VALUE;
    private long baselineEndNs;

    /** The model and each sensor draw from their own stream, so a sham run meets the same disturbance. */
    public Preparation(TwoVariable.Settings settings, Hidden hidden, long seed) {
        this.hidden = hidden;
        seeds = new SplittableRandom(seed);
        model = new TwoVariable(settings, seeds.split());
        evoked = new Evoked(hidden.evoked(), new SplittableRandom(~seed));
    }

    /**
     * What a source sees. Unless it is a monitor, its channels' unit says what it is: counts for spikes, volts for
     * light, else a field.
     */
    public Feed sensor(String sourceName, StreamInfo stream) {
        Optional<MonitorSensor> monitor =
                hidden.monitor(sourceName).map(settings -> new MonitorSensor(settings, stream, seeds.split()));
        if (monitor.isPresent()) {
            monitors.add(monitor.get());
            return monitor.get();
        }
        watched = true;
        Feed sensor = switch (stream.channels().get(0).unit()) {
            case Channel.COUNTS -> new SpikeSensor(model, artefacts, evoked, stream, seeds.split());
            case "V" -> new FluorescenceSensor(model, evoked, stream, seeds.split());
            default -> new FieldSensor(model, artefacts, evoked, stream, seeds.split());
        };
        return (timeNs, values) -> {
            advanceTo(timeNs);
            return sensor.next(timeNs, values);
        };
    }

    /** What an emulated stimulator drives: the electrode and fibres as believed, but for what is hidden. */
    public Load contact(String stimulatorName, Target fibres, OutputStage output, Randles calibrated) {
        return new Contact(
                hidden.flaws(stimulatorName), hidden.fibres(fibres), output, calibrated, (played, contact) -> {
                    monitors.forEach(
                            monitor -> monitor.hear(stimulatorName, played, contact.circuit(), contact.output()));
                    // Simulating the fibres is slow, and on a bench nothing would see them.
                    played.asPulse()
                            .filter(pulse -> watched)
                            .ifPresent(pulse -> excite(played.timeNs(), pulse, contact));
                    onPulse.accept(played);
                });
    }

    /** Also hands on each pulse that any stimulator really outputs. */
    public void watchPulses(Consumer<PlayedPulse> listener) {
        onPulse = onPulse.andThen(listener);
    }

    public TrueCoupling watchCoupling(Range window) {
        TrueCoupling truth = new TrueCoupling(window);
        truths.add(truth);
        return truth;
    }

    /** Says where on the emulators' clock the run begins, and how long its baseline is. */
    public void beginRun(long originNs, long baselineNs) {
        startNs = originNs;
        baselineEndNs = originNs + baselineNs;
    }

    private void excite(long timeNs, Pulse pulse, Contact contact) {
        advanceTo(timeNs);
        double recruited = contact.recruited(pulse);
        model.stimulate(recruited);
        evoked.add(timeNs, recruited);
        artefacts.add(
                timeNs,
                pulse,
                Delivery.of(Train.single(pulse), contact.output(), contact.circuit())
                        .peakAmperes());
    }

    private void advanceTo(long timeNs) {
        while (nowNs + TwoVariable.STEP_NS <= timeNs) {
            nowNs += TwoVariable.STEP_NS;
            model.step();
            if (nowNs >= startNs) {
                for (TrueCoupling truth : truths) {
                    truth.observe(model.firing(), model.calcium(), nowNs < baselineEndNs);
                }
            }
        }
    }
}
