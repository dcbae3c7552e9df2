/** The handler, and the ring and threads that feed it. */
@NullMarked
package org.rheobase.loop;

import org.jspecify.annotations.NullMarked;
