/** Reads the signals section of an experiment file and wires its filters and measures to the sources. */
@NullMarked
package org.rheobase.experiment.signals;

import org.jspecify.annotations.NullMarked;
