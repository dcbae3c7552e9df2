package org.rheobase.sim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.rheobase.electrode.Delivery;
import org.rheobase.electrode.OutputStage;
import org.rheobase.electrode.Pulse;
import org.rheobase.electrode.Randles;
import org.rheobase.electrode.Train;
import org.rheobase.planning.Recruitment;
import org.rheobase.planning.Target;
import org.rheobase.signal.Channel;
import org.rheobase.signal.StreamInfo;
import org.rheobase.sim.emulator.Feed;
import org.rheobase.sim.emulator.PlayedPulse;
import org.rheobase.units.Range;

/** Simulated tissue: emulated stimulators drive it and emulated sources watch it. One thread at a time may use it. */
public final class Preparation {
    private final TwoVariable model;
    private final SplittableRandom seeds;
    private final Artefacts artefacts = new Artefacts();
    private final List<TrueCoupling> truths = new ArrayList<>();
    private long nowNs;
    private long startNs = Long.MAX_VALUE;
    private long baselineEndNs;

    /** The model and each sensor draw from their own stream, so a sham run meets the same disturbance. */
    public Preparation(TwoVariable.Settings settings, long seed) {
        seeds = new SplittableRandom(seed);
        model = new TwoVariable(settings, seeds.split());
    }

    /** What a source sees. Its channels' unit says what it is: counts for spikes, volts for light, else a field. */
    public Feed sensor(StreamInfo stream) {
        Feed sensor = switch (stream.channels().get(0).unit()) {
            case Channel.COUNTS -> new SpikeSensor(model, artefacts, stream, seeds.split());
            case "V" -> new FluorescenceSensor(model, stream, seeds.split());
            default -> new FieldSensor(model, artefacts, stream, seeds.split());
        };
        return (timeNs, values) -> {
            advanceTo(timeNs);
            return sensor.next(timeNs, values);
        };
    }

    /** Takes the pulses that an emulated stimulator really outputs through this electrode. */
    public Consumer<PlayedPulse> contact(Target fibres, OutputStage output, Randles electrode) {
        Map<Pulse, Double> recruited = new HashMap<>();
        return played -> played.asPulse().ifPresent(pulse -> {
            advanceTo(played.timeNs());
            model.stimulate(recruited.computeIfAbsent(pulse, p -> Recruitment.fraction(fibres, p, output, electrode)));
            artefacts.add(
                    played.timeNs(),
                    pulse,
                    Delivery.of(Train.single(pulse), output, electrode).peakAmperes());
        });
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
