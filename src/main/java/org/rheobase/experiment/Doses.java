package org.rheobase.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rheobase.electrode.Randles;
import org.rheobase.journal.Event;
import org.rheobase.journal.Offer;
import org.rheobase.journal.Records;
import org.rheobase.journal.RunHeader;
import org.rheobase.safety.DoseMeter;
import org.rheobase.safety.Outlet;
import org.rheobase.safety.Usage;
import org.rheobase.safety.Verdict;

/**
 * Follows a run's records, and says how much of each safety limit each stimulator has used. It allocates, so it is
 * never given to the handler's thread.
 */
public final class Doses implements Records {
    private final List<Outlet> outlets;
    private final List<Offer> offers;
    private final List<DoseMeter> meters;

    /** From what the journal recorded alone. */
    public Doses(RunHeader header) {
        outlets = Experiment.recorded(header).outlets();
        offers = new ArrayList<>(header.offers());
        meters = IntStream.range(0, outlets.size())
                .mapToObj(n -> new DoseMeter(
                        outlets.get(n),
                        offers.stream()
                                .filter(offer -> offer.stimulator() == n)
                                .map(Offer::train)
                                .toList()))
                .toList();
    }

    @Override
    public void event(Event event) {
        if (event.kind == Event.Kind.ELECTRODE) {
            meters.get(event.device).recalibrate(new Randles(event.values[0], event.values[1], event.values[2]));
        }
    }

    @Override
    public void offer(long timeNs, int number, Offer offer) {
        offers.set(number, offer);
    }

    @Override
    public void decision(long timeNs, int offer, double demand, Verdict verdict) {
        if (verdict == Verdict.GRANTED) {
            meters.get(offers.get(offer).stimulator()).add(offers.get(offer).train(), timeNs);
        }
    }

    /** A stimulator's output stage, limits and calibrated electrode. */
    public Outlet outlet(int stimulator) {
        return outlets.get(stimulator);
    }

    /** The most that it has taken of each limit so far. */
    public List<Usage> peaks(int stimulator) {
        return meters.get(stimulator).peaks();
    }
}
