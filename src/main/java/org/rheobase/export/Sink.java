package org.rheobase.export;

import org.rheobase.export.Chronicle.Entry;
import org.rheobase.journal.Event;

/** Takes a run in the order in which it was recorded. Sources, signals and truths go by their numbers in the header. */
interface Sink {
    default void samples(Event block) {}

    /** Comes just before the samples that follow it. A gap of no frames has an unknown length. */
    default void gap(int source, long firstIndex, long frames) {}

    default void request(Request request) {}

    default void entry(Entry entry, Moment moment) {}

    default void signal(long timeNs, int signal, double value) {}

    default void truths(Event truths) {}

    /** Completes the files. */
    default void end(Moment moment) {}
}
