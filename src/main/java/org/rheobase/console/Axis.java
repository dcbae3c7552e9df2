package org.rheobase.console;

/** One axis of a plot. The unit is empty for a pure number. */
public record Axis(String label, String unit, boolean logarithmic) {
    public static Axis linear(String label, String unit) {
        return new Axis(label, unit, false);
    }

    /** Values of 0 or less are left out on such an axis. */
    public static Axis log(String label, String unit) {
        return new Axis(label, unit, true);
    }
}
