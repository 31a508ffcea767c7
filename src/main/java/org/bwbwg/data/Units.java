package org.bwbwg.data;

import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.read.Angles;
import org.bwbwg.internal.text.Labels;

/** What the numbers in a column of directions mean. Zero is north, or midnight, and directions run clockwise. */
public enum Units {
    /** Sector indices, from 0 to m - 1. */
    INDEX,
    /** Degrees. Sector k is centred on 360k/m and owns its lower edge. */
    DEGREES,
    /** Radians. Sector k is centred on 2&pi;k/m and owns its lower edge. */
    RADIANS,
    /** Hours of the day. Sector k begins at 24k/m. */
    HOURS;

    /** Returns the units of this name, in any case: index, degrees, radians or hours. */
    public static Units parse(String name) {
        for (Units units : values()) {
            if (name != null && units.name().equalsIgnoreCase(name.strip())) {
                return units;
            }
        }
        throw new BadInputException("units is " + Labels.quote(name)
                + ", but must be \"index\", \"degrees\", \"radians\" or \"hours\".");
    }

    String text() {
        return Angles.name(this);
    }

    /** Returns the size of the whole circle, for any units but indices. */
    double turn() {
        return Angles.turn(this);
    }
}
