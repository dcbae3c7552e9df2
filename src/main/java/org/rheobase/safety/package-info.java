/** The one gate that every stimulus passes, and the limits that it holds. */
@NullMarked
package org.rheobase.safety;

import org.jspecify.annotations.NullMarked;
