package org.bwbwg.internal.summary;

import org.bwbwg.internal.read.MarkerSet;

/** Sums the powers of continuous data in a run of adjacent bins for each slot, where a bin is found by a shift. */
final class BinningPath extends FastPath {
    private static final int WIDTH = 256;
    /** A window reaches further below its slot's middle than above, as the logarithm of a Weibull does. */
    private static final int BELOW_MIDDLE = 170;
    private static final long INFINITY = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    private final Extremes extremes;
    private final MarkerSet markers;
    private final int[] shifts;
    private final long[] firstKeys;
    private final double[] sums;

    BinningPath(MagnitudeTable[] tables, int slots, Extremes extremes, MarkerSet markers) {
        this.extremes = extremes;
        this.markers = markers;
        shifts = new int[slots];
        firstKeys = new long[slots];
        sums = new double[slots * WIDTH * Bins.POWERS];
        for (int slot = 0; slot < slots; slot++) {
            if (tables[slot] instanceof Bins bins && bins.shift() > 0 && bins.capacity() > 0) {
                shifts[slot] = bins.shift();
                firstKeys[slot] = Math.max(0, Math.min(bins.middleKey() - BELOW_MIDDLE,
                        (INFINITY >>> bins.shift()) - WIDTH));
            }
        }
    }

    @Override
    int take(double[] directions, int lag, double[] x, int from, int to) {
        long[] table = known;
        double[] powers = sums;
        int i = from;
        for (; i < to; i++) {
            long direction = Double.doubleToRawLongBits(directions[i - lag]);
            int at = find(table, direction);
            long window = table[at + 3];
            long bits = Double.doubleToRawLongBits(x[i]);
            // Positive doubles are ordered as their bits are, and all others fall outside.
            if (table[at] != direction || bits < table[at + 1] || bits >= table[at + 2]) {
                break;
            }
            int bin = (int) (bits >>> window) + (int) (window >> Integer.SIZE);
            Bins.addPowers(powers, bin * Bins.POWERS, Bins.position(bits << -window), 1);
        }
        return i;
    }

    /**
     * A direction's entry holds the bits of the least magnitude to take and of the first that is too large. Its last
     * number has the shift in its low half, and in its high half what turns a key into a bin.
     */
    @Override
    void learn(double direction, double x, int slot, double magnitude) {
        if (slot >= shifts.length || shifts[slot] == 0) {
            return;
        }
        // Between these bounds no magnitude is a new extreme, a calm or a missing marker.
        double least = extremes.least();
        double above = Math.min(Math.nextUp(Math.max(0, extremes.bar())), markers.nextAbove(least));
        int shift = shifts[slot];
        remember(direction, Math.max(Double.doubleToRawLongBits(least), firstKeys[slot] << shift),
                Math.min(Double.doubleToRawLongBits(above), firstKeys[slot] + WIDTH << shift),
                slot * WIDTH - firstKeys[slot] << Integer.SIZE | shift);
    }

    @Override
    void drain(RowAccumulator accumulator) {
        for (int slot = 0; slot < shifts.length; slot++) {
            if (shifts[slot] > 0) {
                ((Bins) accumulator.table(slot)).addRun(firstKeys[slot], WIDTH, shifts[slot], sums, slot * WIDTH);
            }
        }
    }
}
