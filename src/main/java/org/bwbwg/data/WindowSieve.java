package org.bwbwg.data;

/** Sums the powers of continuous data in a run of adjacent bins for each slot, where a bin is found by subtraction. */
final class WindowSieve implements Sieve {
    private static final int WIDTH = 256;
    /** A window reaches further below its slot's middle than above, as the logarithm of a Weibull does. */
    private static final int BELOW_MIDDLE = 170;

    private final Extremes extremes;
    private final int[] shifts;
    private final long[] firstKeys;
    /** The bins of all windows, and last a spare one for the rows that are let through. */
    private final double[] sums;
    private final int[] places = new int[Batch.ROWS];
    private final double[] positions = new double[Batch.ROWS];

    WindowSieve(Table[] tables, int slots, Extremes extremes) {
        this.extremes = extremes;
        shifts = new int[slots];
        firstKeys = new long[slots];
        sums = new double[(slots * WIDTH + 1) * Bins.POWERS];
        for (int slot = 0; slot < slots; slot++) {
            Bins bins = (Bins) tables[slot];
            boolean binned = bins != null && bins.shift() > 0 && bins.capacity() > 0;
            shifts[slot] = binned ? bins.shift() : 0;
            firstKeys[slot] = binned ? bins.middleKey() - BELOW_MIDDLE : -WIDTH;
        }
    }

    @Override
    public int sift(Batch batch, int count, int[] rest) {
        int left = locate(batch.slot, batch.x, count, rest);
        for (int i = 0; i < count; i++) {
            Bins.addPowers(sums, places[i], positions[i], 1);
        }
        return left;
    }

    @Override
    public void drain(Ledger ledger) {
        for (int slot = 0; slot < shifts.length; slot++) {
            if (shifts[slot] > 0) {
                ((Bins) ledger.table(slot)).addRun(firstKeys[slot], WIDTH, shifts[slot], sums, slot * WIDTH);
            }
        }
    }

    private int locate(int[] slotOf, double[] x, int count, int[] rest) {
        double least = extremes.least();
        double bar = Math.max(0, extremes.bar());
        int left = 0;
        int i = 0;
        while ((i = locateRun(slotOf, x, i, count, least, bar)) < count) {
            places[i] = sums.length - Bins.POWERS;
            rest[left++] = i++;
        }
        return left;
    }

    /** Places rows up to the first that the ledger must see, and returns that one's position. */
    private int locateRun(int[] slotOf, double[] x, int from, int count, double least, double bar) {
        // Positive doubles are ordered as their bits are, so one sign test covers all four bounds.
        long low = Double.doubleToRawLongBits(least);
        long high = Double.doubleToRawLongBits(bar);
        int[] shiftOf = shifts;
        for (int i = from; i < count; i++) {
            int slot = slotOf[i];
            if (slot < 0 || slot >= shiftOf.length) {
                return i;
            }
            long bits = Double.doubleToRawLongBits(x[i]);
            int shift = shiftOf[slot];
            long bin = (bits >>> shift) - firstKeys[slot];
            if ((bits - low | high - bits | bin | WIDTH - 1 - bin) < 0) {
                return i;
            }
            places[i] = (slot * WIDTH + (int) bin) * Bins.POWERS;
            positions[i] = Bins.position(bits, shift);
        }
        return count;
    }
}
