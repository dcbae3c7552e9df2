package org.rheobase.device.gpio;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.exception.Pi4JException;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.rheobase.device.DeviceException;

/** A Raspberry Pi's pins. Providers are always named, because Pi4J left to itself may silently pick a mock. */
public final class Pi4jGpio implements Gpio {
    private static final Path BOARD_MODEL = Path.of("/proc/device-tree/model");

    private final Context context;
    private final DigitalInputProvider inputs;
    private final DigitalOutputProvider outputs;
    private final List<Output> claimed = new ArrayList<>();
    private boolean closed;

    Pi4jGpio(DigitalInputProvider inputs, DigitalOutputProvider outputs) {
        this.inputs = inputs;
        this.outputs = outputs;
        context = Pi4J.newContextBuilder().noAutoDetect().add(inputs, outputs).build();
    }

    /** The pins of this computer, or a DeviceException that says why it has none. */
    public static Gpio open() {
        return open(boardModel(), GpioDDigitalInputProvider::newInstance, GpioDDigitalOutputProvider::newInstance);
    }

    static Gpio open(String board, Supplier<DigitalInputProvider> inputs, Supplier<DigitalOutputProvider> outputs) {
        if (!board.contains("Raspberry Pi")) {
            throw new DeviceException("The experiment uses GPIO pins, and this computer is not a Raspberry Pi. "
                    + "Run it on one, remove the pins, or rehearse with --sim.");
        }
        try {
            DigitalInputProvider input = inputs.get();
            DigitalOutputProvider output = outputs.get();
            if (input.id().contains("mock") || output.id().contains("mock")) {
                throw new DeviceException("Pi4J offered mock pins, on which an emergency stop would do nothing. "
                        + "Remove pi4j-plugin-mock from the class path.");
            }
            return new Pi4jGpio(input, output);
        } catch (Pi4JException | IllegalStateException | LinkageError e) {
            throw new DeviceException(
                    "The GPIO pins cannot be opened (" + e.getMessage() + "). Join the group gpio, and update the "
                            + "system to kernel 6.6.22 or later.",
                    e);
        }
    }

    @Override
    public Output output(int pin) {
        DigitalOutput output = claim(
                pin,
                () -> context.create(DigitalOutput.newConfigBuilder(context)
                        .id("pin" + pin)
                        .address(pin)
                        .initial(DigitalState.LOW)
                        .shutdown(DigitalState.LOW)
                        .provider(outputs.id())));
        Output set = high -> output.state(high ? DigitalState.HIGH : DigitalState.LOW);
        claimed.add(set);
        return set;
    }

    @Override
    public void input(int pin, boolean pullUp, Listener listener) {
        DigitalInput input = claim(
                pin,
                () -> context.create(DigitalInput.newConfigBuilder(context)
                        .id("pin" + pin)
                        .address(pin)
                        .pull(pullUp ? PullResistance.PULL_UP : PullResistance.PULL_DOWN)
                        // The default of 10 ms would delay an emergency stop and swallow short TTL pulses.
                        .debounce(0L)
                        .provider(inputs.id())));
        // Locked, so that the level read here cannot overtake a newer change.
        Object order = new Object();
        input.addListener(change -> {
            synchronized (order) {
                listener.onLevel(change.state().isHigh());
            }
        });
        synchronized (order) {
            listener.onLevel(input.isHigh());
        }
    }

    @Override
    public long clockNs(long runNs) {
        return System.nanoTime();
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            claimed.forEach(output -> output.set(false));
            context.shutdown();
        }
    }

    Context context() {
        return context;
    }

    private static <T> T claim(int pin, Supplier<T> creator) {
        try {
            return creator.get();
        } catch (RuntimeException e) {
            throw new DeviceException(
                    "GPIO pin " + pin + " cannot be claimed (" + e.getMessage() + "). Stop the program that holds it.",
                    e);
        }
    }

    private static String boardModel() {
        try {
            return Files.readString(BOARD_MODEL, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }
}
