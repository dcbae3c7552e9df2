/** Other people's file formats. */
@NullMarked
package org.rheobase.formats;

import org.jspecify.annotations.NullMarked;
