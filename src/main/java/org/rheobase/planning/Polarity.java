package org.rheobase.planning;

/** The sign of a pulse's first phase. */
public enum Polarity {
    CATHODIC,
    ANODIC;

    public int sign() {
        return this == CATHODIC ? -1 : 1;
    }
}
