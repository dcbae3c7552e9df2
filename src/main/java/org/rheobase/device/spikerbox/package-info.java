/** The Backyard Brains SpikerBox family of spike amplifiers. */
@NullMarked
package org.rheobase.device.spikerbox;

import org.jspecify.annotations.NullMarked;
