package org.rheobase.control;

import org.rheobase.units.Range;

/**
 * A rule's level that the operator may move during a run, in its signal's unit.
 *
 * @param key the level's name in the experiment file
 * @param initial NaN if it follows from the baseline
 */
public record SetPoint(int rule, String key, String signal, String unit, Range bounds, double initial) {}
