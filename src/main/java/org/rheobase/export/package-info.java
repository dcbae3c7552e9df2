/** A run in formats that other tools open. */
@NullMarked
package org.rheobase.export;

import org.jspecify.annotations.NullMarked;
