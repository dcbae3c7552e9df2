/** The Hopf whole-brain network: its connectome, its equations, its file, and the preparation made of it. */
@NullMarked
package org.rheobase.sim.hopf;

import org.jspecify.annotations.NullMarked;
