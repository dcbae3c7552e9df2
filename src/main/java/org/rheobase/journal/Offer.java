package org.rheobase.journal;

import org.rheobase.electrode.Train;

/**
 * One stimulus that a rule may ask for. Rules and stimulators count from 0.
 *
 * @param demand the fraction of fibres that it is planned to recruit, or its share of an explicit waveform
 * @param planned whether the planner chose it
 */
public record Offer(int rule, double demand, boolean planned, int stimulator, Train train) {}
