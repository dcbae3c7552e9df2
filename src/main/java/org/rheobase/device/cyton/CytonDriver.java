package org.rheobase.device.cyton;

import org.rheobase.device.Handshake;
import org.rheobase.device.Link;
import org.rheobase.device.SourceDriver;
import org.rheobase.signal.StreamInfo;

/** Configures a Cyton while it is stopped. It sends nothing during the stream, since that would reset the counter. */
final class CytonDriver implements SourceDriver {
    private static final String END = "$$$";
    private static final String CHANNEL_LETTERS = "12345678QWERTYUI";
    private static final int GAIN_CODE_AFTER_RESET = 6;

    private final CytonSetup setup;
    private CytonDecoder decoder;

    CytonDriver(CytonSetup setup) {
        this.setup = setup;
        decoder = new CytonDecoder(setup);
    }

    @Override
    public StreamInfo stream() {
        return setup.stream();
    }

    @Override
    public String connect(Link link) {
        Handshake board = Handshake.begin(link, setup.title());
        String banner = reset(board);
        if (!banner.contains("Firmware: " + setup.firmware())) {
            throw board.refusal("has firmware other than " + setup.firmware() + "x (it says '"
                    + Handshake.printable(banner) + "'). Update the board's firmware");
        }
        boolean daisyFitted = banner.contains("On Daisy");
        if (setup.daisy() && !daisyFitted) {
            throw board.refusal("has no Daisy module. Fit it, or remove 'daisy: true'");
        }
        if (daisyFitted) {
            command(board, setup.daisy() ? "C" : "c", setup.daisy() ? "16" : "daisy removed");
        }
        // The reset leaves these two as the last program set them, and both change the packet.
        command(board, setup.digital() ? "/3" : "/0", setup.digital() ? "Success: digital" : "Success: default");
        command(board, ">", "Time stamp OFF");
        if (setup.gainCode() != GAIN_CODE_AFTER_RESET) {
            for (int i = 0; i < setup.analogChannels(); i++) {
                command(board, "x" + CHANNEL_LETTERS.charAt(i) + "0" + setup.gainCode() + "0110X", "Success");
            }
        }
        return Handshake.printable(banner);
    }

    /** Stops a stream left running, then resets the channels, which also ends any impedance current. */
    private String reset(Handshake board) {
        board.calm("s");
        String reply = board.identify("v", END);
        int start = reply.indexOf(setup.identity());
        if (start >= 0) {
            return reply.substring(start, reply.length() - END.length());
        }
        if (reply.contains("Failure: Communications timeout")) {
            throw board.refusal("does not answer its dongle. Switch the board to PC, check its battery, and bring it"
                    + " closer to the dongle");
        }
        throw board.wrongDevice();
    }

    private static void command(Handshake board, String command, String expected) {
        String reply = board.ask(command, END);
        if (!reply.contains(expected)) {
            throw board.refusal("answered '" + command + "' with '" + Handshake.printable(reply)
                    + "'. Switch it off and on, and try again");
        }
    }

    @Override
    public void start(Link link) {
        link.discardInput();
        decoder = new CytonDecoder(setup);
        link.write(Handshake.bytes("b"));
    }

    @Override
    public void decode(byte[] bytes, int length, Sink sink) {
        for (int i = 0; i < length; i++) {
            decoder.accept(bytes[i], sink);
        }
    }

    @Override
    public void stop(Link link) {
        link.write(Handshake.bytes("s"));
    }
}
