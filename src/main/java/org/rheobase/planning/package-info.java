/** Chooses, before a run, the best allowed waveform for each fraction of a fibre group that may be asked for. */
@NullMarked
package org.rheobase.planning;

import org.jspecify.annotations.NullMarked;
