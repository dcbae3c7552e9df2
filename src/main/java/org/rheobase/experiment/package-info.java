/** Reads and checks an experiment file, and assembles a run from it. */
@NullMarked
package org.rheobase.experiment;

import org.jspecify.annotations.NullMarked;
