package org.rheobase.safety;

/** The first limit that a train breaks: its short name, and the figures with the fix. */
public record Violation(String limit, String detail) {}
