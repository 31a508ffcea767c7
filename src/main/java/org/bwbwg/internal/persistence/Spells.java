package org.bwbwg.internal.persistence;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The lengths of the runs of consecutive steps that meet a condition. A missing row ends a run. */
final class Spells {
    private final int[] lengths;

    Spells(History history, IntPredicate condition) {
        IntStream.Builder found = IntStream.builder();
        int length = 0;
        for (int i = 0; i <= history.size(); i++) {
            boolean inside = i < history.size() && condition.test(i);
            if (length > 0 && (!inside || history.distance(i) != 1)) {
                found.add(length);
                length = 0;
            }
            length += inside ? 1 : 0;
        }
        lengths = found.build().sorted().toArray();
    }

    int count() {
        return lengths.length;
    }

    /** Returns the mean length in steps, or NaN if there is no spell. */
    double mean() {
        return Arrays.stream(lengths).average().orElse(Double.NaN);
    }

    /** Returns the length that a share of the spells do not exceed, or NaN if there is no spell. */
    double quantile(double share) {
        return lengths.length == 0 ? Double.NaN : lengths[(int) Math.ceil(share * lengths.length) - 1];
    }

    /** Returns the share of the spells that last at least so many steps. */
    double lasting(int steps) {
        return (double) Arrays.stream(lengths).filter(length -> length >= steps).count() / lengths.length;
    }
}
