package org.rheobase.sim.emulator;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rheobase.device.Panel;
import org.rheobase.electrode.OutputStage;
import org.rheobase.units.Nanos;

/** A Pulse Pal 2 with firmware 21. It reads commands inside its playback tick, so outputs freeze while it waits. */
final class PulsePalEmulator implements StimulatorEmulator {
    private static final long TICK_NS = 50 * Nanos.PER_US;
    private static final long TIMEOUT_NS = 500 * Nanos.PER_MS;
    /** How long reading and the display take is a guess. */
    private static final long NS_PER_BYTE = Nanos.PER_US;

    private static final long DISPLAY_NS = Nanos.PER_MS;
    private static final int MAX_UNREAD = 1 << 16;
    private static final int PREFIX = 0xD5;
    private static final int OUTPUTS = PulsePalMemory.OUTPUTS;

    private final Outbox out = new Outbox();
    private final StringBuilder unread = new StringBuilder();
    private final PulsePalMemory memory = new PulsePalMemory();
    private final PulsePalPin[] pins = new PulsePalPin[OUTPUTS];
    private final PulsePalChannel[] channels = new PulsePalChannel[OUTPUTS];
    private final boolean[] inputHigh = new boolean[2];
    private final boolean[] inputSeenHigh = new boolean[2];
    private final Panel panel;
    private boolean powered;
    /** Part of a command has come, and the tick in hand waits for the rest. */
    private boolean waiting;
    /** It shows COMM. FAILURE and does nothing until the joystick is clicked. */
    private boolean failed;

    private long tickNs;
    private long ticks;
    private int softTriggers;

    PulsePalEmulator(OutputStage stage, Panel panel, List<Load> loads) {
        this.panel = panel;
        Arrays.setAll(pins, i -> new PulsePalPin(i + 1, DrivenLoad.on(i + 1, panel, loads, stage)));
        Arrays.setAll(channels, i -> new PulsePalChannel(i, memory, pins[i]));
    }

    /** Ends a failure by loading the defaults; otherwise aborts any train, unknown to the host, and blocks a second. */
    void clickJoystick(long nowNs) {
        advanceTo(nowNs);
        if (failed) {
            failed = false;
            memory.loadDefaults();
            tickNs = nowNs;
        } else if (playing()) {
            abort(nowNs);
            tickNs = nowNs + Nanos.PER_SECOND;
        }
    }

    @Override
    public void trigger(int channel, boolean high, long nowNs) {
        advanceTo(nowNs);
        inputHigh[panel.triggerInput(channel) - 1] = high;
    }

    @Override
    public void receive(byte[] bytes, int length, long nowNs) {
        advanceTo(nowNs);
        if (!failed && unread.length() < MAX_UNREAD) {
            unread.append(new String(bytes, 0, length, StandardCharsets.ISO_8859_1));
            if (waiting && unread.length() >= commandLength()) {
                waiting = false;
                tickNs = nowNs;
            }
            advanceTo(nowNs);
        }
    }

    @Override
    public void advanceTo(long nowNs) {
        if (!powered) {
            powered = true;
            tickNs = nowNs;
        }
        if (waiting && nowNs - tickNs >= TIMEOUT_NS) {
            // The missing bytes count as zero, and code 0 is -10 V.
            waiting = false;
            failed = true;
            execute(tickNs + TIMEOUT_NS);
        }
        while (!waiting && !failed && tickNs <= nowNs) {
            tick(nowNs);
        }
        if (waiting && nowNs - tickNs >= TIMEOUT_NS) {
            advanceTo(nowNs);
        }
        for (PulsePalPin pin : pins) {
            pin.settle(nowNs, failed);
        }
    }

    @Override
    public int drain(byte[] into) {
        return out.drain(into);
    }

    private void tick(long nowNs) {
        boolean idle = unread.isEmpty() && softTriggers == 0 && !playing() && Arrays.equals(inputHigh, inputSeenHigh);
        latch(tickNs);
        if (idle) {
            tickNs += ((nowNs - tickNs) / TICK_NS + 1) * TICK_NS;
            return;
        }
        waiting = !unread.isEmpty() && unread.length() < commandLength();
        if (waiting) {
            return;
        }
        int triggeredLastTick = softTriggers;
        softTriggers = 0;
        long spentNs = unread.isEmpty() ? 0 : execute(tickNs);
        for (int output = 0; output < OUTPUTS; output++) {
            channels[output].triggered |= ((triggeredLastTick >> output) & 1) != 0;
            obeyTriggers(output);
            channels[output].step(ticks);
        }
        System.arraycopy(inputHigh, 0, inputSeenHigh, 0, inputHigh.length);
        ticks++;
        tickNs += Math.max(TICK_NS, spentNs);
    }

    private void obeyTriggers(int output) {
        PulsePalChannel channel = channels[output];
        boolean starts = channel.triggered;
        boolean stops = false;
        for (int input = 0; input < inputHigh.length; input++) {
            if (memory.get(PulsePalMemory.FIRST_LINK + input, output) != 0
                    && inputHigh[input] != inputSeenHigh[input]) {
                starts |= inputHigh[input];
                stops |= memory.triggerModes[input] == (inputHigh[input] ? 1 : 2);
            }
        }
        if (channel.busy() && stops) {
            channel.stop();
        } else if (!channel.busy() && starts) {
            channel.triggered = false;
            channel.start(ticks);
        }
    }

    /** The length of the command at the head of the input, as far as the bytes so far can tell. */
    private int commandLength() {
        if (peek(0) != PREFIX) {
            return 1;
        }
        return 2
                + switch (peek(1)) {
                    case 0x49 -> PulsePalMemory.PROGRAM_BYTES;
                    case 0x4A -> 2 + PulsePalMemory.size(peek(2));
                    case 0x4B, 0x4C ->
                        4
                                + PulsePalMemory.customBytes(Integer.toUnsignedLong(
                                        peek(2) | (peek(3) << 8) | (peek(4) << 16) | (peek(5) << 24)));
                    case 0x4D -> 1;
                    case 0x4E -> 1 + peek(2);
                    case 0x4F -> 3;
                    case 0x52 -> 2;
                    case 0x59 -> 6;
                    default -> 0;
                };
    }

    private int peek(int index) {
        return index < unread.length() ? unread.charAt(index) : 0;
    }

    /** Carries out one command or skips one byte, and returns the time that it took. */
    private long execute(long startNs) {
        int length = commandLength();
        int opcode = length == 1 ? 0 : peek(1);
        ByteBuffer data = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(2, length).forEach(index -> data.put((byte) peek(index)));
        data.flip();
        unread.delete(0, length);
        long spentNs = length * NS_PER_BYTE;
        switch (opcode) {
            case 0x48 -> out.print("K\u0015\0\0\0");
            case 0x49 -> memory.setAll(data);
            case 0x4A -> memory.setOne(data);
            case 0x4B, 0x4C -> memory.setCustom(opcode - 0x4B, data);
            case 0x4D -> softTriggers = data.get() & ((1 << OUTPUTS) - 1);
            case 0x4E, 0x59 -> spentNs += DISPLAY_NS;
            case 0x4F -> {
                channel(data).hold(data.getChar());
                latch(startNs + spentNs);
            }
            case 0x50, 0x51 -> abort(startNs + spentNs);
            case 0x52 -> loop(channel(data), data.get() != 0);
            default -> {}
        }
        if ((opcode >= 0x49 && opcode <= 0x4C) || opcode == 0x4F || opcode == 0x52) {
            out.put(1);
        }
        return spentNs;
    }

    private PulsePalChannel channel(ByteBuffer data) {
        return channels[Math.floorMod(data.get() - 1, OUTPUTS)];
    }

    private void loop(PulsePalChannel channel, boolean on) {
        channel.loops = on;
        if (on) {
            channel.start(ticks);
        } else {
            channel.stop();
        }
    }

    /** Leaves loops and waiting soft triggers as they are. */
    private void abort(long nowNs) {
        Arrays.stream(channels).forEach(PulsePalChannel::stop);
        latch(nowNs);
    }

    private void latch(long nowNs) {
        for (PulsePalChannel channel : channels) {
            channel.latch(nowNs);
        }
    }

    private boolean playing() {
        for (PulsePalChannel channel : channels) {
            if (channel.busy() || channel.triggered) {
                return true;
            }
        }
        return false;
    }
}
