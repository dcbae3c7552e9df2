/** The OpenBCI Cyton amplifier, with or without its Daisy module. */
@NullMarked
package org.rheobase.device.cyton;

import org.jspecify.annotations.NullMarked;
