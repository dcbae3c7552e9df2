/** Physical quantities as people write them. */
@NullMarked
package org.rheobase.units;

import org.jspecify.annotations.NullMarked;
