package org.rheobase.control;

import org.rheobase.config.Key;

/**
 * One span of a run under one condition. Blocks of the same name are repeats of each other.
 *
 * @param endNs Long.MAX_VALUE if it lasts as long as the run
 * @param shamShare the share of its stimuli that are withheld as sham trials
 * @param rule the rule that plays it alone, or NONE
 * @param master the earlier block, by its place in the run, whose stimuli it plays, or NONE
 */
public record Block(
        String name, Condition condition, long startNs, long endNs, double shamShare, int rule, int master) {
    public static final int NONE = -1;

    public static Block of(Condition condition, long startNs, long endNs) {
        return new Block(Key.word(condition), condition, startNs, endNs, 0, NONE, NONE);
    }
}
