package org.rheobase.electrode;

/** The exact response of a Randles circuit to a drive that is constant over each step, however long. */
public final class RandlesState {
    private final Randles circuit;
    private double doubleLayerVolts;
    private double amperes;
    private double chargeCoulombs;
    private double energyJoules;
    private double peakAmperes;
    private boolean clipped;
    private double lastTimeConstants;
    private double lastSettledShare;

    public RandlesState(Randles circuit) {
        this.circuit = circuit;
    }

    /** Drives a current until the terminal voltage reaches the compliance, and that voltage from then on. */
    public void driveCurrent(double driveAmperes, double seconds, double complianceVolts) {
        double freeSeconds = Math.min(seconds, secondsUntilClipping(driveAmperes, complianceVolts));
        if (freeSeconds > 0) {
            double decay = freeSeconds / (circuit.rctOhm() * circuit.cdlFarad());
            double initialRise =
                    (driveAmperes - doubleLayerVolts / circuit.rctOhm()) * freeSeconds / circuit.cdlFarad();
            // Series near 0, so that a huge or infinite Rct loses no precision.
            double endShare = decay < 1e-6 ? 1 - decay / 2 : settledShare(decay) / decay;
            double meanShare = decay < 1e-6 ? 0.5 - decay / 6 : (1 - endShare) / decay;
            double meanVolts = driveAmperes * circuit.rsOhm() + doubleLayerVolts + initialRise * meanShare;
            doubleLayerVolts += initialRise * endShare;
            amperes = driveAmperes;
            chargeCoulombs += driveAmperes * freeSeconds;
            energyJoules += driveAmperes * meanVolts * freeSeconds;
            peakAmperes = Math.max(peakAmperes, Math.abs(driveAmperes));
        }
        if (freeSeconds < seconds) {
            clipped = true;
            driveVoltage(Math.copySign(complianceVolts, driveAmperes), seconds - freeSeconds);
        }
    }

    /** Holds the terminals at a voltage; 0 V is a short circuit. */
    public void driveVoltage(double volts, double seconds) {
        if (seconds <= 0) {
            return;
        }
        peakAmperes = Math.max(peakAmperes, Math.abs(volts - doubleLayerVolts) / circuit.rsOhm());
        double tauSeconds = circuit.drivenTauSeconds();
        double rise = (volts * circuit.dividerRatio() - doubleLayerVolts) * settledShare(seconds / tauSeconds);
        double coulombs = volts * seconds / (circuit.rsOhm() + circuit.rctOhm()) + rise * tauSeconds / circuit.rsOhm();
        doubleLayerVolts += rise;
        amperes = (volts - doubleLayerVolts) / circuit.rsOhm();
        peakAmperes = Math.max(peakAmperes, Math.abs(amperes));
        chargeCoulombs += coulombs;
        energyJoules += volts * coulombs;
    }

    public void leaveOpen(double seconds) {
        driveCurrent(0, seconds, Double.POSITIVE_INFINITY);
    }

    /** One phase or gap of a pulse: amplitude 0 is an open circuit in CC and a short circuit in CV. */
    public void drive(Drive drive, double amplitude, double seconds, double complianceVolts) {
        if (drive == Drive.CC) {
            driveCurrent(amplitude, seconds, complianceVolts);
        } else {
            driveVoltage(amplitude, seconds);
        }
    }

    /** 1 - exp(-x), remembered because callers mostly take equal steps. */
    private double settledShare(double timeConstants) {
        if (timeConstants != lastTimeConstants) {
            lastTimeConstants = timeConstants;
            lastSettledShare = -StrictMath.expm1(-timeConstants);
        }
        return lastSettledShare;
    }

    private double secondsUntilClipping(double driveAmperes, double complianceVolts) {
        if (driveAmperes == 0 || complianceVolts == Double.POSITIVE_INFINITY) {
            return Double.POSITIVE_INFINITY;
        }
        double size = Math.abs(driveAmperes);
        double clipVolts = complianceVolts - size * circuit.rsOhm();
        double headroomVolts = clipVolts - Math.signum(driveAmperes) * doubleLayerVolts;
        if (headroomVolts <= 0) {
            return 0;
        }
        if (circuit.rctOhm() == Double.POSITIVE_INFINITY) {
            return headroomVolts * circuit.cdlFarad() / size;
        }
        double excessVolts = size * circuit.rctOhm() - clipVolts;
        return excessVolts <= 0
                ? Double.POSITIVE_INFINITY
                : circuit.rctOhm() * circuit.cdlFarad() * StrictMath.log1p(headroomVolts / excessVolts);
    }

    /** The current at the end of the last step. */
    public double amperes() {
        return amperes;
    }

    public double terminalVolts() {
        return amperes * circuit.rsOhm() + doubleLayerVolts;
    }

    public double doubleLayerVolts() {
        return doubleLayerVolts;
    }

    /** Net charge since this state was made. */
    public double chargeCoulombs() {
        return chargeCoulombs;
    }

    /** Net energy that the source has put into the load. */
    public double energyJoules() {
        return energyJoules;
    }

    public double peakAmperes() {
        return peakAmperes;
    }

    /** Whether a current step has ever met the compliance. */
    public boolean clipped() {
        return clipped;
    }
}
