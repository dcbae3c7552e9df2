package org.rheobase.device;

/** A device or port that cannot be used. The message names it and the fix, and is shown as it is, with exit code 1. */
public final class DeviceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public DeviceException(String message) {
        super(message);
    }

    public DeviceException(String message, Throwable cause) {
        super(message, cause);
    }
}
