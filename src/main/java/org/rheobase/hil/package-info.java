/** Scenarios: an experiment, timed faults, and what the emulated electrode must and must not receive. */
@NullMarked
package org.rheobase.hil;

import org.jspecify.annotations.NullMarked;
