package org.rheobase.safety;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rheobase.electrode.Randles;
import org.rheobase.electrode.Train;

/** How much of each limit the delivered trains have taken, by the gate's own sums. It judges nothing, and allocates. */
public final class DoseMeter {
    private final Ledger ledger;
    private final Map<Train, Exposure> exposures = new HashMap<>();
    private final Map<String, Usage> peaks = new LinkedHashMap<>();
    private Outlet outlet;

    /** Takes every train that the stimulator may be asked for, to know its limits and its weakest. */
    public DoseMeter(Outlet outlet, List<Train> offered) {
        this.outlet = outlet;
        ledger = new Ledger(outlet.limits());
        for (Train train : offered) {
            ledger.offer(exposure(train));
            outlet.usage(train).forEach(usage -> raise(usage.unused()));
            ledger.usage(delivered(train), exposure(train), 0).forEach(usage -> raise(usage.unused()));
        }
    }

    public void recalibrate(Randles circuit) {
        outlet = outlet.withElectrode(outlet.electrode().withCircuit(circuit));
        exposures.clear();
    }

    public void add(Train wished, long nowNs) {
        Exposure exposure = exposures.computeIfAbsent(wished, this::firstUse);
        ledger.usage(delivered(wished), exposure, nowNs).forEach(this::raise);
        ledger.add(delivered(wished), exposure, nowNs);
    }

    /** The most of each limit that has been taken so far. */
    public List<Usage> peaks() {
        return List.copyOf(peaks.values());
    }

    /** What a train takes by itself is the same each time, so it is counted once. */
    private Exposure firstUse(Train wished) {
        outlet.usage(wished).forEach(this::raise);
        return exposure(wished);
    }

    private void raise(Usage usage) {
        peaks.merge(usage.limit(), usage, Usage::larger);
    }

    private Train delivered(Train wished) {
        return outlet.correction().output(outlet.command(wished));
    }

    private Exposure exposure(Train wished) {
        return Exposure.of(delivered(wished), outlet.output(), outlet.electrode());
    }
}
