/** Rules: when to ask for a stimulus, and for how much. */
@NullMarked
package org.rheobase.control;

import org.jspecify.annotations.NullMarked;
