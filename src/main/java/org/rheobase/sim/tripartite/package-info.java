/** Spiking neurons, their synapses and a network of astrocytes, as one tissue. Units are uM, mM, mV, um and s. */
@NullMarked
package org.rheobase.sim.tripartite;

import org.jspecify.annotations.NullMarked;
