package org.rheobase.calibration;

/** A capture that was read, but shows no pulse that can be fitted. {@link Capture} adds the file's name. */
final class UnusableCapture extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnusableCapture(String reasonAndFix) {
        super(reasonAndFix);
    }
}
