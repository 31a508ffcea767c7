package org.bwbwg.internal.read;

/** What a cell holds. */
public enum ValueKind {
    NUMBER, COMPASS, CLOCK, LEVEL, MISSING, CALM, VARIABLE, UNKNOWN
}
