package org.rheobase.electrode;

import java.util.ArrayList;
import java.util.List;
import org.rheobase.units.Range;

/**
 * An electrode as planning and safety see it.
 *
 * @param circuit its circuit at the time scale of pulses
 * @param areaM2 its geometric area
 * @param margin the calibration's uncertainty: the share by which the real polarisation may exceed the circuit's, and
 *     by which each of its elements may be off
 * @param windowVolts the material's water window, less the resting potential
 * @param calibratedUs the phase widths for which the circuit is known to hold
 * @param capacityCoulombsPerM2 the material's charge-injection capacity; infinite if none is known
 */
public record Electrode(
        Randles circuit,
        double areaM2,
        double margin,
        Range windowVolts,
        Range calibratedUs,
        double capacityCoulombsPerM2) {
    public Electrode {
        if (!(areaM2 > 0) || !Double.isFinite(areaM2)) {
            throw new IllegalArgumentException("an electrode's area must be finite and greater than 0");
        }
        if (!(margin >= 0) || !Double.isFinite(margin)) {
            throw new IllegalArgumentException("an electrode needs a finite margin of 0 or more");
        }
        if (!(windowVolts.low() < 0 && windowVolts.high() > 0)) {
            throw new IllegalArgumentException("the resting potential must lie inside the water window");
        }
    }

    /** An ideal load, such as a dummy cell: its circuit is exact, and it has no water window. */
    public Electrode(Randles circuit, double areaM2) {
        this(
                circuit,
                areaM2,
                0,
                new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
                new Range(0, Double.POSITIVE_INFINITY),
                Double.POSITIVE_INFINITY);
    }

    /** The same electrode after its circuit has drifted. */
    public Electrode withCircuit(Randles drifted) {
        return new Electrode(drifted, areaM2, margin, windowVolts, calibratedUs, capacityCoulombsPerM2);
    }

    /** The circuit with Rs at the low end of the uncertainty, where a voltage drives the most current. */
    public Randles withLeastRs() {
        return new Randles(circuit.rsOhm() / (1 + margin), circuit.cdlFarad(), circuit.rctOhm());
    }

    /** The least Rs with each end of Cdl and Rct. Which of them takes the most charge depends on the phase. */
    public List<Randles> mostConductive() {
        double rsOhm = withLeastRs().rsOhm();
        double[] factors = {1 / (1 + margin), 1 + margin};
        List<Randles> circuits = new ArrayList<>(List.of(withLeastRs()));
        for (double cdl : factors) {
            for (double rct : factors) {
                circuits.add(new Randles(rsOhm, circuit.cdlFarad() * cdl, circuit.rctOhm() * rct));
            }
        }
        return circuits;
    }

    /** The furthest that a delivered pulse may take the interface from rest, each way, margin included. */
    public Range polarisationVolts(Pulse pulse, Delivery delivery) {
        double low = delivery.mostNegativeVolts();
        double high = delivery.mostPositiveVolts();
        // A fitted Rct levels the voltage off, but a real interface goes on charging. So past the calibrated width,
        // take it for a pure capacitor.
        if (Math.max(pulse.firstUs(), pulse.secondUs()) > calibratedUs.high()) {
            double capacitorVolts =
                    Math.copySign(delivery.phaseCoulombs() / circuit.cdlFarad(), pulse.firstAmplitude());
            low = Math.min(low, capacitorVolts);
            high = Math.max(high, capacitorVolts);
        }
        // And it stores less charge per volt in a shorter phase: at worst, by the root of the width, as in diffusion.
        double factor = (1 + margin) * Math.sqrt(Math.max(1, calibratedUs.low() / pulse.firstUs()));
        return new Range(low * factor, high * factor);
    }
}
