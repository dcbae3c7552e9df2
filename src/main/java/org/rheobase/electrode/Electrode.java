package org.rheobase.electrode;

/** An electrode as planning and safety see it: its circuit at pulse time scales, and its geometric area. */
public record Electrode(Randles circuit, double areaM2) {
    public Electrode {
        if (!(areaM2 > 0) || !Double.isFinite(areaM2)) {
            throw new IllegalArgumentException("an electrode's area must be finite and greater than 0");
        }
    }
}
