package org.bwbwg.internal.summary;

import org.bwbwg.internal.read.RowReader;

/**
 * A shortcut past the rules, for long columns of unweighted points. It adds up rows that are like earlier usable ones
 * straight from the user's arrays. It hands any other row back to the {@link RowReader}, so it repeats no rule.
 */
abstract sealed class FastPath permits CountingPath, BinningPath {
    /**
     * The numbers in a direction's entry: its bits, and three that are the subclass's own, of which the last is not 0.
     */
    private static final int ENTRY = 4;
    private static final int HASH_BITS = 12;

    /** The directions seen. An entry lies where the direction's hash points, or next to that. */
    final long[] known = new long[ENTRY << HASH_BITS];
    private int directions;

    /** Returns where a direction's entry begins, if it has one. */
    static int find(long[] known, long direction) {
        int at = home(direction);
        return known[at] == direction ? at : at ^ ENTRY;
    }

    /** Writes a direction's entry, over another's if both of its places are taken. */
    final void remember(double direction, long first, long second, long third) {
        long bits = Double.doubleToRawLongBits(direction);
        int at = known[home(bits) + 3] == 0 ? home(bits) : find(known, bits);
        directions += known[at + 3] == 0 ? 1 : 0;
        known[at] = bits;
        known[at + 1] = first;
        known[at + 2] = second;
        known[at + 3] = third;
    }

    /** Returns the number of entries in use. */
    final int directions() {
        return directions;
    }

    /**
     * Takes rows from {@code from} on, and returns the first that it cannot take, or {@code to}. The direction of row i
     * is {@code directions[i - lag]}.
     */
    abstract int take(double[] directions, int lag, double[] x, int from, int to);

    /** Notes that a row with these entries in the user's arrays was usable, and had this slot and magnitude. */
    abstract void learn(double direction, double x, int slot, double magnitude);

    /** Hands all it took to the slots' tables. */
    abstract void drain(RowAccumulator accumulator);

    private static int home(long direction) {
        return (int) (direction * 0x9E3779B97F4A7C15L >>> Long.SIZE - HASH_BITS) * ENTRY;
    }
}
