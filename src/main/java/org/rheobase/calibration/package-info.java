/** Fits electrodes to instruments' files, and keeps the results with their history. */
@NullMarked
package org.rheobase.calibration;

import org.jspecify.annotations.NullMarked;
