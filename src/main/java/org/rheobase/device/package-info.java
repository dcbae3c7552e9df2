/** Serial links, and what every driver and emulator has in common. */
@NullMarked
package org.rheobase.device;

import org.jspecify.annotations.NullMarked;
