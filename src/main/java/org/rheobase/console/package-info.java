/** Pages for people: self-contained HTML with text, tables and plots. */
@NullMarked
package org.rheobase.console;

import org.jspecify.annotations.NullMarked;
