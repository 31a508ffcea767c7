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

    /** Returns a sector index, checked. */
    public static int sector(int sector, int m) {
        if (sector < 0 || sector >= m) {
            throw new IllegalArgumentException("sector is " + sector + ", but indices for m = " + m + " run from 0 to "
                    + (m - 1) + ". For an angle or a label, get its index from the fit's directions().sector.");
        }
        return sector;
    }

    public static void positive(String name, double value) {
        require(value > 0 && Double.isFinite(value), name, value, "positive and finite");
    }
}
