package org.rheobase.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.rheobase.journal.Event;
import org.rheobase.journal.Offer;
import org.rheobase.journal.Records;
import org.rheobase.journal.Stage;
import org.rheobase.safety.Verdict;
import org.rheobase.units.Range;

/**
 * Running totals of a run. The handler's thread writes them. Another thread may read them for display after calling
 * {@link #nowNs}, and may then see values newer than that time.
 */
@SuppressWarnings("EnumOrdinal") // counts in an array, which the handler can raise without allocating
public final class Tally implements Records {
    /** A warning or a fault. */
    public record Notice(long timeNs, boolean fault, String text) {}

    private static final int MAX_NOTICES = 1000;

    private final long baselineNs;
    private final double[] windowLow;
    private final double[] windowHigh;
    private final double[] latest;
    private final long[] updates;
    private final long[] validUpdates;
    private final long[] inWindow;
    private final double[] sums;
    private final long[] verdicts = new long[Verdict.values().length];
    private final long[] frames;
    private final long[] gaps;
    private final Queue<Notice> notices = new ConcurrentLinkedQueue<>();
    private int noticeCount;
    private final Set<String> standingFaults = ConcurrentHashMap.newKeySet();
    private final List<Offer> offers;
    private @Nullable Offer lastOffer;
    private boolean armed;
    private int block;
    private long lastStimulusNs;
    private String endReason = "";
    private volatile long nowNs;

    /** Takes each signal's window, if it has one. Statistics leave the baseline out. */
    public Tally(int sources, List<Offer> offers, List<Optional<Range>> windows, long baselineNs) {
        this.offers = new ArrayList<>(offers);
        this.baselineNs = baselineNs;
        windowLow = windows.stream()
                .mapToDouble(w -> w.map(Range::low).orElse(Double.NaN))
                .toArray();
        windowHigh = windows.stream()
                .mapToDouble(w -> w.map(Range::high).orElse(Double.NaN))
                .toArray();
        latest = new double[windows.size()];
        Arrays.fill(latest, Double.NaN);
        updates = new long[windows.size()];
        validUpdates = new long[windows.size()];
        inWindow = new long[windows.size()];
        sums = new double[windows.size()];
        frames = new long[sources];
        gaps = new long[sources];
    }

    @Override
    public void event(Event event) {
        if (event.kind == Event.Kind.SAMPLES) {
            frames[event.device] += event.count;
            gaps[event.device] += event.afterGap ? 1 : 0;
        }
        nowNs = Math.max(nowNs, event.timeNs);
    }

    @Override
    public void signal(long timeNs, int signal, double value) {
        latest[signal] = value;
        if (timeNs >= baselineNs) {
            updates[signal]++;
            if (!Double.isNaN(value)) {
                validUpdates[signal]++;
                sums[signal] += value;
                inWindow[signal] += value >= windowLow[signal] && value <= windowHigh[signal] ? 1 : 0;
            }
        }
    }

    @Override
    public void decision(long timeNs, int offer, double demand, Verdict verdict) {
        verdicts[verdict.ordinal()]++;
        if (verdict.passed()) {
            lastOffer = offers.get(offer);
            lastStimulusNs = timeNs;
        }
    }

    @Override
    public void offer(long timeNs, int number, Offer offer) {
        offers.set(number, offer);
    }

    @Override
    public void stage(long timeNs, Stage stage, String reason) {
        armed = stage == Stage.ARMED;
        if (armed) {
            standingFaults.clear();
        } else if (stage == Stage.ENDED) {
            endReason = reason;
        }
    }

    @Override
    public void block(long timeNs, int number) {
        block = number;
    }

    @Override
    public void warning(long timeNs, String text) {
        if (noticeCount++ < MAX_NOTICES) {
            notices.add(new Notice(timeNs, false, text));
        }
    }

    /** Any thread may call this, so that an alarm is shown even while the handler is stuck. */
    @Override
    public void fault(long timeNs, String text) {
        if (standingFaults.add(text)) {
            notices.add(new Notice(timeNs, true, text));
        }
    }

    /** Whether there has been a fault since the gate was last armed. */
    public boolean latched() {
        return !standingFaults.isEmpty();
    }

    public boolean armed() {
        return armed && !latched();
    }

    public long nowNs() {
        return nowNs;
    }

    /** The present block's place among the protocol's. */
    public int block() {
        return block;
    }

    public double latest(int signal) {
        return latest[signal];
    }

    public double mean(int signal) {
        return sums[signal] / (double) validUpdates[signal];
    }

    public double validShare(int signal) {
        return validUpdates[signal] / (double) updates[signal];
    }

    /** Time that was not valid counts as outside. NaN without a window, or before the baseline ends. */
    public double inWindowShare(int signal) {
        return Double.isNaN(windowLow[signal]) ? Double.NaN : inWindow[signal] / (double) updates[signal];
    }

    public long count(Verdict verdict) {
        return verdicts[verdict.ordinal()];
    }

    public long frames(int source) {
        return frames[source];
    }

    public long gaps(int source) {
        return gaps[source];
    }

    /** The offer that was delivered or withheld last. */
    public Optional<Offer> lastOffer() {
        return Optional.ofNullable(lastOffer);
    }

    public long lastStimulusNs() {
        return lastStimulusNs;
    }

    public List<Notice> notices() {
        return List.copyOf(notices);
    }

    public List<String> texts(boolean faults) {
        return notices.stream()
                .filter(notice -> notice.fault() == faults)
                .map(Notice::text)
                .distinct()
                .toList();
    }

    public String endReason() {
        return endReason;
    }
}
