/** The commands. */
@NullMarked
package org.rheobase.cli;

import org.jspecify.annotations.NullMarked;
