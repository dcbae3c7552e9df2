package org.rheobase.planning;

import java.util.Comparator;
import org.rheobase.electrode.Pulse;

/** A pulse in the device's steps that is allowed, with how many fibres it was simulated to recruit. */
record Fitted(Family family, Pulse pulse, double cost, double coulombs, int fibres) {
    static final Comparator<Fitted> CHEAPEST_FIRST =
            Comparator.comparingDouble(Fitted::cost).thenComparingDouble(Fitted::coulombs);
}
