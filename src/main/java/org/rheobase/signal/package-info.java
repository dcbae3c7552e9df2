/** Sample streams, scalar signals, and the causal filters and detectors between them. */
@NullMarked
package org.rheobase.signal;

import org.jspecify.annotations.NullMarked;
