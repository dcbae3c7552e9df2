package org.rheobase.sim;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.rheobase.signal.StreamInfo;
import org.rheobase.sim.emulator.Feed;

/**
 * Field potentials in microvolts: a 10 Hz rhythm that the channels share more as firing rises, a sharp wave about
 * once a second on channel 1, noise, mains, artefacts and evoked responses.
 */
final class FieldSensor implements Feed {
    private static final double RHYTHM_HZ = 10;
    private static final double RHYTHM_SECONDS = 0.15;
    private static final double RHYTHM_MICROVOLTS = 20;
    private static final double NOISE_MICROVOLTS = 5;
    private static final double MAINS_MICROVOLTS = 15;
    private static final double MAINS_HZ = 60;
    private static final double SHARP_WAVES_HZ = 1;
    private static final double SHARP_WAVE_MICROVOLTS = 1500;
    private static final double SHARP_WAVE_SECONDS = 0.008;
    private static final double ARTEFACT_MICROVOLTS_PER_AMPERE = 1e8;
    private static final double EVOKED_MICROVOLTS = -1000;

    private final TwoVariable model;
    private final Artefacts artefacts;
    private final Evoked evoked;
    private final SplittableRandom random;
    private final double periodSeconds;
    private final Oscillator mains;
    private final Oscillator sharedRhythm;
    private final Oscillator[] ownRhythms;
    private final double rhythmDecay;
    private final double sharpWaveDecay;
    private double sharpWave;

    FieldSensor(TwoVariable model, Artefacts artefacts, Evoked evoked, StreamInfo stream, SplittableRandom random) {
        this.model = model;
        this.artefacts = artefacts;
        this.evoked = evoked;
        this.random = random;
        periodSeconds = 1 / stream.rateHz();
        mains = new Oscillator(MAINS_HZ, stream.rateHz());
        sharedRhythm = new Oscillator(RHYTHM_HZ, stream.rateHz());
        ownRhythms = new Oscillator[Sensors.analogChannels(stream)];
        Arrays.setAll(ownRhythms, channel -> new Oscillator(RHYTHM_HZ, stream.rateHz()));
        rhythmDecay = StrictMath.exp(-periodSeconds / RHYTHM_SECONDS);
        sharpWaveDecay = StrictMath.exp(-periodSeconds / SHARP_WAVE_SECONDS);
    }

    @Override
    public boolean next(long timeNs, double[] values) {
        double common = MAINS_MICROVOLTS * mains.next()
                + model.firing() * rhythm(sharedRhythm)
                + ARTEFACT_MICROVOLTS_PER_AMPERE * artefacts.amperesAt(timeNs)
                + EVOKED_MICROVOLTS * evoked.at(timeNs);
        for (int channel = 0; channel < ownRhythms.length; channel++) {
            values[channel] = common + rhythm(ownRhythms[channel]) + NOISE_MICROVOLTS * random.nextGaussian();
        }
        boolean begins = random.nextDouble() < SHARP_WAVES_HZ * model.firing() * periodSeconds;
        sharpWave = begins ? SHARP_WAVE_MICROVOLTS : sharpWave * sharpWaveDecay;
        values[0] += sharpWave;
        return true;
    }

    private double rhythm(Oscillator oscillator) {
        double kick = Math.sqrt(2 * (1 - rhythmDecay * rhythmDecay)) * random.nextGaussian();
        return RHYTHM_MICROVOLTS * oscillator.next(kick, rhythmDecay);
    }
}
