package org.rheobase.sim;

import java.util.List;
import java.util.OptionalInt;
import org.rheobase.device.gpio.SimulatedGpio;
import org.rheobase.sim.emulator.Emulator;
import org.rheobase.sim.emulator.StimulatorEmulator;

/** Carries the edges on simulated GPIO pins to an emulated stimulator's trigger inputs, on the emulator's own thread. */
public final class PinWiring implements Emulator {
    private final StimulatorEmulator device;
    private final SimulatedGpio gpio;
    private final List<OptionalInt> pins;
    private final long[] edges;
    private final boolean[] high;

    /** Takes each channel's trigger pin, if it has one. */
    public PinWiring(StimulatorEmulator device, SimulatedGpio gpio, List<OptionalInt> pins) {
        this.device = device;
        this.gpio = gpio;
        this.pins = pins;
        edges = pins.stream()
                .mapToLong(pin -> pin.isPresent() ? gpio.risingEdges(pin.getAsInt()) : 0)
                .toArray();
        high = new boolean[pins.size()];
    }

    @Override
    public void receive(byte[] bytes, int length, long nowNs) {
        advanceTo(nowNs);
        device.receive(bytes, length, nowNs);
    }

    @Override
    public void advanceTo(long nowNs) {
        for (int channel = 0; channel < edges.length; channel++) {
            if (pins.get(channel).isEmpty()) {
                continue;
            }
            int pin = pins.get(channel).getAsInt();
            boolean rose = gpio.risingEdges(pin) != edges[channel];
            if (high[channel] && (rose || !gpio.level(pin))) {
                high[channel] = false;
                device.trigger(channel, false, nowNs);
            }
            if (rose) {
                edges[channel] = gpio.risingEdges(pin);
                high[channel] = true;
                device.trigger(channel, true, nowNs);
            }
        }
        device.advanceTo(nowNs);
    }

    @Override
    public int drain(byte[] into) {
        return device.drain(into);
    }
}
