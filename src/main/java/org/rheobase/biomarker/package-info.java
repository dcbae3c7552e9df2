/** Measures of tissue and network state: neuron-astrocyte coupling, intrinsic ignition and distance from baseline. */
@NullMarked
package org.rheobase.biomarker;

import org.jspecify.annotations.NullMarked;
