package org.rheobase.hil;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The injections that are in force. One thread changes them and any may ask. */
final class Faults {
    private volatile List<Injection> active = List.of();

    void begin(Injection injection) {
        active = Stream.concat(active.stream(), Stream.of(injection)).toList();
    }

    void end(Injection injection) {
        active = active.stream().filter(each -> !each.equals(injection)).toList();
    }

    @Nullable
    Injection find(Action action, String device) {
        for (Injection injection : active) {
            if (injection.action() == action && injection.device().equals(device)) {
                return injection;
            }
        }
        return null;
    }

    boolean has(Action action, String device) {
        return find(action, device) != null;
    }

    /** The injection's number, or 0 if it is not in force. */
    double amount(Action action, String device) {
        Injection injection = find(action, device);
        return injection == null ? 0 : injection.amount();
    }

    boolean holdHigh(int pin) {
        return active.stream()
                .anyMatch(each -> (each.action() == Action.RAISE_PIN || each.action() == Action.EMERGENCY_STOP)
                        && (int) each.amount() == pin);
    }
}
