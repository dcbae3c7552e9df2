/** Logic pins: a Raspberry Pi's through Pi4J, or simulated ones. */
@NullMarked
package org.rheobase.device.gpio;

import org.jspecify.annotations.NullMarked;
