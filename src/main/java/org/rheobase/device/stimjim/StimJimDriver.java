package org.rheobase.device.stimjim;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rheobase.device.Handshake;
import org.rheobase.device.Link;
import org.rheobase.device.StimulatorDriver;
import org.rheobase.electrode.OutputStage;
import org.rheobase.electrode.Train;
import org.rheobase.safety.ApprovedTrain;
import org.rheobase.safety.Permit;

/**
 * Plays trains on one channel, with player T alone. Two of the device's 100 slots stay empty: 0, which any mangled
 * start command plays, and 99, which the trigger inputs point at.
 */
final class StimJimDriver implements StimulatorDriver {
    static final int FIRST_INDEX = 1;

    private static final int PARKING_INDEX = 99;
    /** Disarms both triggers but keeps them inputs, stops both players, and grounds both outputs. */
    private static final String STOP = Handshake.DEFUSE + "R0,99\nR1,99\nT-1\nU-1\nM0,3\nM1,3\n";

    private static final String DUMP_END = "-\r\n\r\n";
    private static final Pattern BARE_LINE_END = Pattern.compile("[^\r]\n");
    private static final Pattern RAILED_OFFSET = Pattern.compile("ADC offsets.*[ -]40\\d\\d\\.");

    private final StimJimSetup setup;
    private final byte[] stopCommand = Handshake.bytes(STOP);
    private final AtomicReferenceArray<@Nullable LoadedSlot> loaded =
            new AtomicReferenceArray<>(PARKING_INDEX - FIRST_INDEX);
    private StimJimReplies replies;
    /** The port holds another device, or firmware that would take the stop command for a start. */
    private volatile boolean foreign;

    StimJimDriver(StimJimSetup setup) {
        this.setup = setup;
        replies = new StimJimReplies(setup.channel(), loaded);
    }

    @Override
    public OutputStage output() {
        return setup.output();
    }

    @Override
    public int slots() {
        return loaded.length();
    }

    @Override
    public String connect(Link link) {
        foreign = true;
        forgetTrains();
        Handshake device = Handshake.begin(link, setup.title());
        String earlier = device.identify("S" + PARKING_INDEX + "\n", setup.identity());
        String dump = device.readUntilQuiet();
        refuseOldFirmware(device, dump);
        define(device, SlotDefinition.empty(PARKING_INDEX));
        // These replace any train left playing, and a player must have run once before it can be stopped.
        refuseOldFirmware(device, device.ask("T99\nU99\n", "Started U"));
        foreign = false;
        String stopped = device.ask(STOP, StimJimReplies.LAST_STOP_REPLY);
        if (!stopped.contains("Forcing T") || !stopped.contains("Forcing U")) {
            throw device.refusal("does not confirm that it stops its trains. Update its firmware");
        }
        define(device, SlotDefinition.empty(0));
        if (RAILED_OFFSET.matcher(earlier).find()) {
            throw device.refusal("reported converter offsets near 4096 at power-up, the sign of a faulty board."
                    + " Check its power supply, or use another unit");
        }
        replies = new StimJimReplies(setup.channel(), loaded);
        return setup.title() + ", channel " + setup.channel();
    }

    /** Firmware without a stop command shows itself only by its line ends. */
    private static void refuseOldFirmware(Handshake device, String reply) {
        if (BARE_LINE_END.matcher(reply).find()) {
            throw device.refusal("has firmware from before October 2020, which cannot stop a train. Update it");
        }
    }

    @Override
    public void load(Link link, List<ApprovedTrain> trains) {
        Handshake device = new Handshake(link, setup.title());
        forgetTrains();
        for (ApprovedTrain approved : trains) {
            if (approved.slot() >= slots()) {
                throw device.refusal("holds only " + slots() + " trains. Use fewer different waveforms");
            }
            Train train = approved.train();
            Optional<String> objection = setup.objection(train);
            if (objection.isPresent()) {
                throw device.refusal("cannot play " + train.describe() + ": " + objection.get());
            }
            SlotDefinition definition = SlotDefinition.of(FIRST_INDEX + approved.slot(), setup.channel(), train);
            define(device, definition);
            loaded.set(approved.slot(), new LoadedSlot(approved, definition, setup));
        }
    }

    private void forgetTrains() {
        for (int slot = 0; slot < slots(); slot++) {
            loaded.set(slot, null);
        }
    }

    /** One damaged byte would silently cost a pulse its second phase, so the dump must equal the request. */
    private static void define(Handshake device, SlotDefinition wanted) {
        Optional<SlotDefinition> stored = SlotDefinition.ofDump(device.ask(wanted.command(), DUMP_END));
        if (!stored.equals(Optional.of(wanted))) {
            throw device.refusal("was sent " + wanted.command().strip() + " but shows "
                    + stored.map(slot -> slot.command().strip()).orElse("something unreadable")
                    + ". Check its cable, switch it off and on, and try again");
        }
    }

    @Override
    public boolean fire(Link link, Permit permit) {
        ApprovedTrain approved = permit.redeem();
        LoadedSlot slot = loaded.get(approved.slot());
        if (slot == null || slot.approved != approved) {
            throw new IllegalStateException("this train is not in the device; load it before firing it");
        }
        slot.unanswered.incrementAndGet();
        return link.write(slot.startCommand);
    }

    @Override
    public boolean stop(Link link) {
        return foreign || link.write(stopCommand);
    }

    @Override
    public void decode(byte[] bytes, int length, Sink sink) {
        for (int i = 0; i < length; i++) {
            replies.accept(bytes[i], sink);
        }
    }
}
