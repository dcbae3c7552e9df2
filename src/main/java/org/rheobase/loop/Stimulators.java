package org.rheobase.loop;

import org.rheobase.safety.Permit;

/** Where the handler's commands go. A failure comes back as a fault event, so that a replay sees it too. */
public interface Stimulators {
    /** Nothing is connected, as in a replay. */
    Stimulators NONE = new Stimulators() {
        @Override
        public void fire(int stimulator, Permit permit) {
            permit.redeem();
        }

        @Override
        public void stop(int stimulator) {}
    };

    void fire(int stimulator, Permit permit);

    /** May be called from any thread. */
    void stop(int stimulator);
}
