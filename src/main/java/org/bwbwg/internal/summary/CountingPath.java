package org.bwbwg.internal.summary;

import java.util.Arrays;
import org.bwbwg.numerics.KeyIndex;

/** Counts rows of rounded data, which have few distinct magnitudes, in one array by magnitude and slot. */
final class CountingPath extends FastPath {
    private static final int MOST_VALUES = 1024;

    private final int slots;
    private final KeyIndex entries = new KeyIndex(MOST_VALUES);
    private final double[] magnitudes = new double[MOST_VALUES];
    private int[] counts;

    CountingPath(int slots) {
        this.slots = slots;
        counts = new int[64 * slots];
    }

    @Override
    int take(double[] directions, int lag, double[] x, int from, int to) {
        int i = from;
        for (; i < to; i++) {
            long direction = Double.doubleToRawLongBits(directions[i - lag]);
            int at = find(known, direction);
            int slot = (int) known[at + 3] - 1;
            int id = entries.find(Double.doubleToRawLongBits(x[i]));
            if (known[at] != direction || (id | slot) < 0) {
                break;
            }
            counts[id * slots + slot]++;
        }
        return i;
    }

    @Override
    void learn(double direction, double x, int slot, double magnitude) {
        if (entries.size() < MOST_VALUES) {
            magnitudes[entries.add(Double.doubleToRawLongBits(x))] = magnitude;
            counts = entries.size() * slots <= counts.length ? counts : Arrays.copyOf(counts, 2 * counts.length);
        }
        if (slot < slots) {
            remember(direction, 0, 0, slot + 1);
        }
    }

    @Override
    void drain(RowAccumulator accumulator) {
        for (int id = 0; id < entries.size(); id++) {
            for (int slot = 0; slot < slots; slot++) {
                if (counts[id * slots + slot] > 0) {
                    accumulator.table(slot).add(magnitudes[id], magnitudes[id], counts[id * slots + slot]);
                }
            }
        }
    }
}
