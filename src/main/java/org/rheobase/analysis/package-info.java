/** Analyses of whole recordings, which may look ahead in time. Series are indexed [node][frame]. */
@NullMarked
package org.rheobase.analysis;

import org.jspecify.annotations.NullMarked;
