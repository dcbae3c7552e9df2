/** Plans, kept on disk so that an unchanged experiment starts at once. */
@NullMarked
package org.rheobase.experiment.plans;

import org.jspecify.annotations.NullMarked;
