/** Devices in software, byte for byte and with their flaws, reached in memory or through a pseudo-terminal. */
@NullMarked
package org.rheobase.sim.emulator;

import org.jspecify.annotations.NullMarked;
