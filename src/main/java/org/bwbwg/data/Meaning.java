package org.bwbwg.data;

/** What a cell holds. */
enum Meaning {
    NUMBER, COMPASS, CLOCK, LEVEL, MISSING, CALM, VARIABLE, UNKNOWN
}
