package org.rheobase.device.pyphotometry;

import org.rheobase.device.Handshake;
import org.rheobase.device.Link;
import org.rheobase.device.SourceDriver;
import org.rheobase.signal.StreamInfo;

/** Types Python into the board's raw REPL to run the vendor's module there. LED currents are set once, before the run. */
final class PyPhotometryDriver implements SourceDriver {
    private static final String END_STREAM = "\u00ff";
    private static final String INTERRUPT = "\u0003";
    private static final String RAW_REPL = "\u0001";
    private static final String RUN = "\u0004";
    private static final String OK = "OK";

    private final PyPhotometrySetup setup;
    private PyPhotometryDecoder decoder;
    private volatile boolean configured;

    PyPhotometryDriver(PyPhotometrySetup setup) {
        this.setup = setup;
        decoder = new PyPhotometryDecoder(setup);
    }

    @Override
    public StreamInfo stream() {
        return setup.stream();
    }

    @Override
    public String connect(Link link) {
        configured = false;
        Handshake board = Handshake.begin(link, setup.title());
        String prompt = setup.identity() + "\r\n>";
        // A stream that was left running ignores Ctrl-C.
        board.calm(END_STREAM + "\r" + INTERRUPT + INTERRUPT);
        board.identify("\r" + RAW_REPL, prompt);
        board.readUntilQuiet();
        board.ask(RUN, prompt);
        run(board, "import photometry_upy", "Connect to it once with the vendor's GUI, which installs that module");
        boolean newest = run(board, "print(hasattr(photometry_upy.Photometry,'sync_pulse_update'))")
                .equals("True");
        if (newest != setup.onOffPairs()) {
            throw board.refusal(
                    newest
                            ? "runs firmware 1.1. Set 'firmware: 1.1'"
                            : "runs firmware older than 1.1. Set 'firmware: 1.0' or 'firmware: 0.3'");
        }
        configure(board);
        configured = true;
        return setup.title() + (newest ? ", serial number " + run(board, "print(p.unique_id)") : "");
    }

    private void configure(Handshake board) {
        PyPhotometrySetup.Leds leds = setup.leds();
        String config = "{'pins':{'analog_1':'X11','analog_2':'X12','digital_1':'Y7','digital_2':'Y8'},"
                + "'LED_calibration':{'slope':" + leds.slope() + ",'offset':" + leds.offset() + "},"
                + "'oversampling_rate':{'continuous':300000,'pulsed':256000}}";
        run(board, "p = photometry_upy.Photometry(" + (setup.onOffPairs() ? config : "") + ")");
        run(board, "p.set_mode('" + setup.modeName() + "')", "Set 'firmware' to the version that is on the board");
        run(board, "p.set_LED_current(" + leds.firstMilliamps() + "," + leds.secondMilliamps() + ")");
    }

    private static String run(Handshake board, String statement) {
        return run(board, statement, "Unplug it, plug it in again, and try again");
    }

    /** The answer is OK, what the statement printed, 04, any error, 04, and the prompt. */
    private static String run(Handshake board, String statement, String fix) {
        String reply = board.ask(statement + RUN, RUN + ">");
        String[] parts = reply.split(RUN, -1);
        if (!reply.startsWith(OK) || parts.length != 3 || !parts[1].isEmpty()) {
            throw board.refusal("could not run " + statement + " (" + Handshake.printable(parts[1]) + "). " + fix);
        }
        return Handshake.printable(parts[0].substring(OK.length()));
    }

    @Override
    public void start(Link link) {
        link.discardInput();
        decoder = new PyPhotometryDecoder(setup);
        link.write(Handshake.bytes("p.start(" + (int) setup.stream().rateHz() + "," + setup.wordsPerChunk()
                + (setup.onOffPairs() ? ",False)" : ")") + RUN));
    }

    @Override
    public void decode(byte[] bytes, int length, Sink sink) {
        for (int i = 0; i < length; i++) {
            decoder.accept(bytes[i], sink);
        }
    }

    /** After a crash the board is back at its prompt with the LEDs still lit, so they are also put out by a statement. */
    @Override
    public void stop(Link link) {
        if (configured) {
            link.write(Handshake.bytes(END_STREAM + INTERRUPT + "p.stop()" + RUN));
        }
    }
}
