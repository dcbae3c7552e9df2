/** Waveforms, what a stimulator's output stage makes of them, and the Randles circuit that they drive. */
@NullMarked
package org.rheobase.electrode;

import org.jspecify.annotations.NullMarked;
