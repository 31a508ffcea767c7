package org.bwbwg.data;

/**
 * A fast front to a ledger, for long runs of unweighted points. It takes rows that are like earlier usable ones from
 * the user's arrays into flat arrays of its own. Any other row must meet the rules, so a sieve holds none of them.
 *
 * <p>A sieve finds the places of a batch of rows before it adds to any. Where speculative store bypass is off, as on
 * many virtual machines, no load starts until the addresses of all earlier stores are known.
 */
abstract sealed class Sieve permits CountSieve, WindowSieve {
    /** Enough for each angle of the finest lattice to have a place of its own in a table of directions. */
    static final int DIRECTIONS = 2048;

    final int[] places = new int[Batch.ROWS];
    int pending;
    private final double scale;

    /** Starts a sieve for angles of which {@code turn} makes a circle, or for indices and codes if that is 0. */
    Sieve(double turn) {
        scale = turn == 0 ? 1 : (DIRECTIONS - 1) / turn;
    }

    /** Returns a whole number whose lowest bits are a direction's place in a table. */
    final int hash(double direction) {
        // Adding 1.5 * 2^52 leaves the nearest whole number in the lowest bits, faster than a cast.
        return (int) Double.doubleToRawLongBits(direction * scale + 0x1.8p52);
    }

    /**
     * Takes rows from {@code from} on, and returns the first that it cannot take, or {@code to}. The direction of row i
     * is {@code directions[i - lag]}. At most a batch of rows may be taken before {@link #flush()}.
     */
    abstract int sift(double[] directions, int lag, double[] x, int from, int to);

    /**
     * Notes that a row with these entries in the user's arrays was usable, and had this slot and magnitude. Tells
     * whether the direction was the first in its place.
     */
    abstract boolean learn(double direction, double x, int slot, double magnitude);

    /** Adds the rows taken since the last time to their places. */
    abstract void flush();

    /** Hands all it took to the slots' tables. */
    abstract void drain(Ledger ledger);
}
