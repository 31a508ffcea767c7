package org.bwbwg.inference;

import org.bwbwg.numerics.Text;

/** The limit that all resampling and simulation share. */
final class Replicates {
    private static final int MOST = 1_000_000;

    private Replicates() {
    }

    static void check(long replicates, int fewest) {
        if (replicates < fewest || replicates > MOST) {
            throw new IllegalArgumentException("replicates is " + Text.count(replicates) + ", but it must be from "
                    + fewest + " to the limit of " + Text.count(MOST) + ".");
        }
    }
}
