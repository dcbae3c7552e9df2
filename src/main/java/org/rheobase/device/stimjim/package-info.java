/** The Open Ephys StimJim stimulator, in constant-current and constant-voltage mode. */
@NullMarked
package org.rheobase.device.stimjim;

import org.jspecify.annotations.NullMarked;
