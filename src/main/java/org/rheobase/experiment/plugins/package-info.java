/** Loads users' jars, and stands between their code and the rest of the program. */
@NullMarked
package org.rheobase.experiment.plugins;

import org.jspecify.annotations.NullMarked;
