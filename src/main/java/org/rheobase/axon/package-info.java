/** Myelinated fibre models and their thresholds, computed in um, ms, mV, nA, nF, uS and Mohm. */
@NullMarked
package org.rheobase.axon;

import org.jspecify.annotations.NullMarked;
