package org.bwbwg.data;

import java.util.Arrays;

/** Counts rows of rounded data, which have few distinct magnitudes, in one array by magnitude and slot. */
final class CountSieve implements Sieve {
    private static final int MOST_VALUES = 1024;

    private final int slots;
    private final KeyIndex values = new KeyIndex(128);
    private final int[] places = new int[Batch.ROWS];
    /** Rows that are let through count in place 0, which spares the second pass a branch. */
    private int[] counts;

    CountSieve(int slots) {
        this.slots = slots;
        counts = new int[1 + 64 * slots];
    }

    @Override
    public int sift(Batch batch, int count, int[] rest) {
        int[] slotOf = batch.slot;
        double[] x = batch.x;
        int left = 0;
        for (int i = 0; i < count; i++) {
            int slot = slotOf[i];
            int id = values.find(Double.doubleToRawLongBits(x[i]));
            if ((id | slot) >= 0 && slot < slots) {
                places[i] = 1 + id * slots + slot;
            } else {
                places[i] = 0;
                rest[left++] = i;
            }
        }
        for (int i = 0; i < count; i++) {
            counts[places[i]]++;
        }
        // The ledger sees each magnitude's first row, which may be one of the extremes.
        for (int j = 0; j < left && values.size() < MOST_VALUES; j++) {
            if (slotOf[rest[j]] >= 0) {
                values.add(Double.doubleToRawLongBits(x[rest[j]]));
            }
        }
        if (values.size() * slots >= counts.length) {
            counts = Arrays.copyOf(counts, 1 + 2 * values.size() * slots);
        }
        return left;
    }

    @Override
    public void drain(Ledger ledger) {
        for (int id = 0; id < values.size(); id++) {
            double x = Double.longBitsToDouble(values.key(id));
            for (int slot = 0; slot < slots; slot++) {
                if (counts[1 + id * slots + slot] > 0) {
                    ledger.table(slot).add(x, x, counts[1 + id * slots + slot]);
                }
            }
        }
    }
}
