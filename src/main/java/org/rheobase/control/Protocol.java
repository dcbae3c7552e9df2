package org.rheobase.control;

import java.util.List;

/**
 * A run's blocks, in their drawn order and without gaps between them.
 *
 * @param ownRules how many of the run's rules are the experiment's own; those of blocks come after them
 * @param mostRequestsPerSecond of all rules together, which bounds what a yoked block must remember
 * @param seed draws the sham trials
 */
public record Protocol(List<Block> blocks, int ownRules, double mostRequestsPerSecond, long seed) {}
