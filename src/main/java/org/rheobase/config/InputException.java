package org.rheobase.config;

/** Bad input. The message names the file, the place and the fix, and is shown as it is, with exit code 2. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
