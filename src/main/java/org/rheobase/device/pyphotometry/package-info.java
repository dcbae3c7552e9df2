/** The pyPhotometry fibre-photometry board. */
@NullMarked
package org.rheobase.device.pyphotometry;

import org.jspecify.annotations.NullMarked;
