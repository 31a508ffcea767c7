package org.bwbwg.internal.resampling;

import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Text;

/** The limit that all resampling and simulation share. */
public final class Replicates {
    private static final int MOST = 1_000_000;

    private Replicates() {
    }

    public static void check(long replicates, int fewest) {
        if (replicates < fewest || replicates > MOST) {
            throw new BadInputException("replicates is " + Text.count(replicates) + ", but it must be from "
                    + fewest + " to the limit of " + Text.count(MOST) + ".");
        }
    }
}
