/** Simulated preparations, and the sensors through which emulated devices see them. */
@NullMarked
package org.rheobase.sim;

import org.jspecify.annotations.NullMarked;
