/** Fits the Hopf model to a recording, and asks the fitted model what each region does for the whole. */
@NullMarked
package org.rheobase.analysis.hopf;

import org.jspecify.annotations.NullMarked;
