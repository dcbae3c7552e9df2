/** The Sanworks Pulse Pal 2, a four-channel voltage pulse generator. */
@NullMarked
package org.rheobase.device.pulsepal;

import org.jspecify.annotations.NullMarked;
