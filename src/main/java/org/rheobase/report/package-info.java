/** The report of a run: one reading of its journal, in constant memory, into one page. */
@NullMarked
package org.rheobase.report;

import org.jspecify.annotations.NullMarked;
