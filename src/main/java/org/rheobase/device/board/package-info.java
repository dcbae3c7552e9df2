/** A user's own Arduino or Teensy board, whose lines or frames a profile describes. */
@NullMarked
package org.rheobase.device.board;

import org.jspecify.annotations.NullMarked;
