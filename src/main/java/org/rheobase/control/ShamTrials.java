package org.rheobase.control;

import java.util.SplittableRandom;

/** Draws which trials are sham, without replacement, so that every 20 hold their share. */
final class ShamTrials {
    private static final int SET = 20;

    private final SplittableRandom random;
    private final double share;
    private long sets;
    private int trialsLeft;
    private int shamLeft;
    private boolean next;

    ShamTrials(double share, SplittableRandom random) {
        this.share = share;
        this.random = random;
        advance();
    }

    boolean nextIsSham() {
        return next;
    }

    void advance() {
        if (trialsLeft == 0) {
            trialsLeft = SET;
            shamLeft = (int) (Math.round(share * SET * (sets + 1)) - Math.round(share * SET * sets));
            sets++;
        }
        next = random.nextDouble() * trialsLeft-- < shamLeft;
        shamLeft -= next ? 1 : 0;
    }
}
