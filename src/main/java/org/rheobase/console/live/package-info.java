/** The page and the HTTP API that a run serves. The loop only writes into rings; all else is on the server's threads. */
@NullMarked
package org.rheobase.console.live;

import org.jspecify.annotations.NullMarked;
