package org.rheobase.device;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Optional;

/** Why a port cannot be opened, and what to do about it. */
enum PortProblem {
    MISSING,
    FORBIDDEN,
    BUSY,
    NAMED_TWICE,
    NOT_SERIAL,
    UNRESPONSIVE;

    private static final boolean WINDOWS = File.separatorChar == '\\';
    private static final String SEE_PORTS = "'rheobase ports' lists what is plugged in.";

    /** Given a path that does not exist, jSerialComm would open the file of the same name in /dev. */
    static Optional<PortProblem> beforeOpening(String path) {
        if (WINDOWS) {
            return Optional.empty();
        }
        try {
            Path file = Path.of(path);
            if (Files.isRegularFile(file) || Files.isDirectory(file)) {
                return Optional.of(NOT_SERIAL);
            }
            return Files.notExists(file) ? Optional.of(MISSING) : Optional.empty();
        } catch (InvalidPathException e) {
            return Optional.of(MISSING);
        }
    }

    static PortProblem ofErrorCode(int code) {
        if (WINDOWS) {
            return code == 5 ? BUSY : MISSING;
        }
        return switch (code) {
            case 2 -> NAMED_TWICE; // the path exists, so this is jSerialComm's code for "open in this process"
            case 6, 19 -> MISSING; // ENXIO, ENODEV
            case 1, 13 -> FORBIDDEN; // EPERM, EACCES
            case 11, 35, 16 -> BUSY; // EWOULDBLOCK from flock on Linux and macOS; EBUSY from an exclusive open
            case 22, 25 -> NOT_SERIAL; // EINVAL, ENOTTY
            default -> UNRESPONSIVE;
        };
    }

    DeviceException explain(String label, String path) {
        String problem = switch (this) {
            case MISSING -> "does not exist. Plug the device in, or correct the port. " + SEE_PORTS;
            case FORBIDDEN -> "needs a permission that you lack. " + groupAdvice(path);
            case BUSY ->
                "is busy. Close the program that has it open, such as another run, a serial monitor"
                        + " or the vendor's software.";
            case NAMED_TWICE -> "is busy: another device of this experiment has it. Give each its own port.";
            case NOT_SERIAL -> "is not a serial port. " + SEE_PORTS;
            case UNRESPONSIVE -> "cannot be set up. Unplug the device and plug it in again. " + SEE_PORTS;
        };
        return new DeviceException(label + ": the port " + path + " " + problem);
    }

    private static String groupAdvice(String path) {
        String group;
        try {
            group = Files.readAttributes(Path.of(path), PosixFileAttributes.class)
                    .group()
                    .getName();
        } catch (IOException e) {
            group = "dialout";
        }
        if (group.equals("root") || group.equals("tty")) {
            return "It belongs to the group " + group + ", which is not one to join. Use a port of your own,"
                    + " or give this one to the group dialout with a udev rule and join that.";
        }
        return "Join the group " + group + " with 'sudo usermod -aG " + group + " $USER', then log out and in again.";
    }
}
