package org.bwbwg.data;

import java.util.Arrays;

/** Counts rows of rounded data, which have few distinct magnitudes, in one array by magnitude and slot. */
final class CountSieve extends Sieve {
    private static final int MOST_VALUES = 1024;

    private final int slots;
    /** Two numbers for each direction: its bits, and its slot plus one. */
    private final long[] known = new long[2 * DIRECTIONS];
    private final KeyIndex entries = new KeyIndex(MOST_VALUES);
    private final double[] magnitudes = new double[MOST_VALUES];
    private int[] counts;

    CountSieve(double turn, int slots) {
        super(turn);
        this.slots = slots;
        counts = new int[64 * slots];
    }

    @Override
    int sift(double[] directions, int lag, double[] x, int from, int to) {
        int move = pending - from;
        int i = from;
        for (; i < to; i++) {
            double direction = directions[i - lag];
            int at = 2 * hash(direction) & known.length - 1;
            int slot = (int) known[at + 1] - 1;
            int id = entries.find(Double.doubleToRawLongBits(x[i]));
            if (known[at] != Double.doubleToRawLongBits(direction) || (id | slot) < 0) {
                break;
            }
            places[i + move] = id * slots + slot;
        }
        pending = i + move;
        return i;
    }

    @Override
    boolean learn(double direction, double x, int slot, double magnitude) {
        if (entries.size() < MOST_VALUES) {
            magnitudes[entries.add(Double.doubleToRawLongBits(x))] = magnitude;
            counts = entries.size() * slots <= counts.length ? counts : Arrays.copyOf(counts, 2 * counts.length);
        }
        if (slot >= slots) {
            return false;
        }
        int at = 2 * hash(direction) & known.length - 1;
        boolean first = known[at + 1] == 0;
        known[at] = Double.doubleToRawLongBits(direction);
        known[at + 1] = slot + 1;
        return first;
    }

    @Override
    void flush() {
        for (int i = 0; i < pending; i++) {
            counts[places[i]]++;
        }
        pending = 0;
    }

    @Override
    void drain(Ledger ledger) {
        for (int id = 0; id < entries.size(); id++) {
            for (int slot = 0; slot < slots; slot++) {
                if (counts[id * slots + slot] > 0) {
                    ledger.table(slot).add(magnitudes[id], magnitudes[id], counts[id * slots + slot]);
                }
            }
        }
    }
}
