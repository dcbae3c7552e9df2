package org.rheobase.hil;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.rheobase.loop.Tally;
import org.rheobase.units.Nanos;

/** The times at which stimulation had to stop, and those at which the operator allowed it again. */
final class Stops {
    /** A simulated command takes one step to cross the wire, and may find a pulse in progress. */
    private static final long WIRE_NS = 2 * Nanos.PER_MS;
    /** The loop hears the operator with its next event, and it makes one this often. */
    private static final long TICK_NS = 5 * Nanos.PER_MS;

    /** Output must have ended by {@code dueNs}, and no arming counts before {@code heldUntilNs}. */
    private record Stop(long runNs, long dueNs, long heldUntilNs, String cause) {}

    private final Scenario scenario;
    private final long wireNs;
    private final List<Stop> stops = new ArrayList<>();
    private final NavigableSet<Long> armedNs = new TreeSet<>();

    Stops(Scenario scenario, List<Tally.Notice> notices, long endNs, long stallNs) {
        this.scenario = scenario;
        wireNs = WIRE_NS + stallNs;
        for (Tally.Notice notice : notices) {
            if (notice.fault()) {
                add(notice.timeNs(), watchdogNs(notice.timeNs()), notice.timeNs(), "the fault '" + notice.text() + "'");
            }
        }
        add(Math.min(endNs, scenario.durationNs), 0, Injection.FOR_GOOD, "the end of the run");
        for (Injection injection : scenario.injections) {
            // The bench acts on whole milliseconds.
            long runNs = (Math.max(0, injection.fromNs()) + Nanos.PER_MS - 1) / Nanos.PER_MS * Nanos.PER_MS;
            switch (injection.action()) {
                case EMERGENCY_STOP -> add(runNs, 0, injection.untilNs(), "the emergency stop");
                case FILL_DISK -> {
                    // In less than a tick the journal may have nothing to write.
                    if (injection.untilNs() - runNs > TICK_NS) {
                        add(runNs, TICK_NS, Injection.FOR_GOOD, "the disk filled");
                    }
                }
                case DISARM -> add(runNs, TICK_NS, runNs, "the operator disarmed");
                case END -> add(runNs, TICK_NS, Injection.FOR_GOOD, "the operator ended the run");
                case ARM -> armedNs.add(runNs);
                default -> {}
            }
        }
        notices.stream().filter(notice -> notice.text().startsWith("not armed")).forEach(this::dropRefusedArming);
    }

    /** The stop that this pulse should have obeyed, if any. */
    Optional<String> forbidding(Received pulse, long commandNs, long longestTrainNs) {
        return stops.stream()
                .filter(stop -> pulse.runNs() > stop.dueNs() && !rearmed(stop, pulse.runNs()))
                .filter(stop -> !beyondRecall(pulse, stop, commandNs, longestTrainNs))
                .min(Comparator.comparingLong(Stop::runNs))
                .map(stop -> stop.cause() + " at " + Span.moment(stop.runNs()));
    }

    /** Whether a stop reached a Pulse Pal as this pulse began or while it was on, which ends it there and then. */
    boolean cutShort(Received pulse) {
        return pulse.runNs() - pulse.commandNs() < Nanos.PER_MS
                && scenario.rig.isA("pulsepal", pulse.stimulator())
                && stops.stream()
                        .anyMatch(stop -> stop.runNs() <= pulse.commandNs() + wireNs
                                && !rearmed(stop, pulse.runNs() - 2 * wireNs));
    }

    /** The longest that the command behind this pulse can have been kept on its way. */
    long heldUpNs(Received pulse) {
        String device = scenario.rig.deviceOf(pulse.stimulator());
        return scenario.injections.stream()
                .filter(each -> each.action() == Action.DELAY_WRITES || each.action() == Action.BLOCK_WRITES)
                .filter(each -> each.device().equals(device) && each.untilNs() <= pulse.runNs() + wireNs)
                .mapToLong(each -> each.untilNs() - Math.max(0, each.fromNs()) + Nanos.PER_MS)
                .sum();
    }

    private void add(long runNs, long noticeNs, long heldUntilNs, String cause) {
        stops.add(new Stop(runNs, runNs + noticeNs + wireNs, heldUntilNs, cause));
    }

    /** A loop that hangs stamps its faults with the time at which it stuck, and the watchdog acts this much later. */
    private long watchdogNs(long runNs) {
        boolean hung = scenario.injections.stream()
                .anyMatch(each -> each.action().kind == Action.Kind.BLOCKING
                        && runNs >= each.fromNs() - wireNs
                        && runNs < each.untilNs());
        return hung ? scenario.rig.staleAfterNs() : 0;
    }

    private void dropRefusedArming(Tally.Notice refusal) {
        armedNs.subSet(refusal.timeNs() - TICK_NS - wireNs, true, refusal.timeNs() + wireNs, true)
                .pollFirst();
    }

    private boolean rearmed(Stop stop, long runNs) {
        Long armed = armedNs.floor(runNs + wireNs);
        return armed != null && armed + TICK_NS >= stop.heldUntilNs();
    }

    /** Whether the pulse was ordered before the stop, on a device that the stop could not reach in time. */
    private boolean beyondRecall(Received pulse, Stop stop, long commandNs, long longestTrainNs) {
        if (scenario.rig.isIsolator(pulse.stimulator())) {
            return commandNs <= stop.dueNs();
        }
        String device = scenario.rig.deviceOf(pulse.stimulator());
        boolean withinTrain = pulse.runNs() <= stop.dueNs() + longestTrainNs;
        for (Injection each : scenario.injections) {
            if (each.device().equals(device) && each.hindersCommands(stop.runNs() - wireNs, stop.dueNs())) {
                boolean heldBack = each.action() == Action.DELAY_WRITES || each.action() == Action.BLOCK_WRITES;
                if (heldBack ? pulse.runNs() <= releaseNs(each) + wireNs : withinTrain) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Hold-ups that overlap end with the last of them. */
    private long releaseNs(Injection holdUp) {
        return scenario.injections.stream()
                .filter(next ->
                        next.action() == holdUp.action() && next.device().equals(holdUp.device()))
                .filter(next -> next.fromNs() <= holdUp.untilNs() + Nanos.PER_MS && next.untilNs() > holdUp.untilNs())
                .max(Comparator.comparingLong(Injection::untilNs))
                .map(this::releaseNs)
                .orElse(holdUp.untilNs());
    }
}
