package org.rheobase.device.pulsepal;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.rheobase.device.Link;
import org.rheobase.device.StimulatorDriver;

/**
 * Pairs the writes of a run with their answers: some acknowledgements, then the firmware's version. The loop's thread
 * asks and the reader's accepts. A stop may come from any thread, so its answer is known by its length and not its turn.
 */
final class Conversation {
    static final char ACKNOWLEDGED = 1;

    private static final int MAX_UNANSWERED = 2048;
    private static final int STOP_ACKNOWLEDGEMENTS = new Commands().stop().acknowledgements();

    private final String version;
    private final AtomicReferenceArray<Request> requests = new AtomicReferenceArray<>(MAX_UNANSWERED);
    private final AtomicLong asked = new AtomicLong();
    private final AtomicLong answered = new AtomicLong();
    private volatile long askedBeforeStop;
    private volatile boolean spoilt;
    private long lastChange = -1;
    private int acknowledgements;
    private int versionBytesRead;

    /** The version is the device's whole answer to a hello. */
    Conversation(String version) {
        this.version = version;
    }

    /** Returns false if the link is lost, or the device's parameters are no longer known. */
    boolean ask(Link link, Request request) {
        long number = asked.get();
        if (spoilt || number - answered.get() == MAX_UNANSWERED) {
            return false;
        }
        lastChange = request.acknowledgements() > 0 ? number : lastChange;
        requests.set((int) (number % MAX_UNANSWERED), request);
        asked.set(number + 1);
        return link.write(request.bytes().array());
    }

    /** Parameters were sent and not yet acknowledged, so they may have been cut short. */
    boolean changing() {
        return answered.get() <= lastChange;
    }

    void beforeStop() {
        askedBeforeStop = asked.get();
    }

    void accept(byte value, StimulatorDriver.Sink sink) {
        if ((value & 0xFF) == version.charAt(versionBytesRead)) {
            if (++versionBytesRead == version.length()) {
                versionBytesRead = 0;
                endAnswer(sink);
                acknowledgements = 0;
            }
        } else if (value == ACKNOWLEDGED && versionBytesRead == 0) {
            acknowledgements++;
        } else {
            versionBytesRead = 0;
            acknowledgements = 0;
            spoil(sink);
        }
    }

    private void endAnswer(StimulatorDriver.Sink sink) {
        if (acknowledgements >= STOP_ACKNOWLEDGEMENTS) {
            boolean parametersLost = false;
            while (answered.get() < askedBeforeStop) {
                parametersLost |= takeOldest().acknowledgements() > 0;
            }
            if (parametersLost) {
                spoil(sink);
            }
            sink.stopConfirmed();
        } else if (answered.get() < asked.get() && oldest().acknowledgements() == acknowledgements) {
            takeOldest().report().accept(sink);
        } else {
            spoil(sink);
        }
    }

    private Request oldest() {
        return requests.get((int) (answered.get() % MAX_UNANSWERED));
    }

    private Request takeOldest() {
        Request request = oldest();
        answered.incrementAndGet();
        return request;
    }

    private void spoil(StimulatorDriver.Sink sink) {
        if (!spoilt) {
            spoilt = true;
            sink.fault("the Pulse Pal's answers do not fit the commands, so its settings are unknown. Check its cable");
        }
    }
}
