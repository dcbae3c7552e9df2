package org.rheobase.units;

/** A closed interval. */
public record Range(double low, double high) {
    public Range {
        if (!(low <= high)) {
            throw new IllegalArgumentException("a range runs from its lower end to its upper end. Swap the two");
        }
    }

    public boolean contains(double value) {
        return value >= low && value <= high;
    }

    public double clamp(double value) {
        return Math.max(low, Math.min(high, value));
    }
}
