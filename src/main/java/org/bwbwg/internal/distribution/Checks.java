package org.bwbwg.internal.distribution;

import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.numerics.Text;

/** Checks of parameters, each written so that NaN fails it. */
public final class Checks {
    private Checks() {
    }

    public static void require(boolean holds, String name, double value, String allowed) {
        if (!holds) {
            throw new IllegalArgumentException(name + " is " + Text.plain(value) + ", but it must be " + allowed + ".");
        }
    }

    public static void sectors(int m) {
        require(m >= CylindricalDistribution.FEWEST_SECTORS && m <= CylindricalDistribution.MOST_SECTORS, "m", m,
                "from 3 to 1,440");
    }

    public static void positive(String name, double value) {
        require(value > 0 && Double.isFinite(value), name, value, "positive and finite");
    }
}
