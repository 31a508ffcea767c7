package org.bwbwg.internal.mixture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Maxima on one table, the best first and each once. Equal values are taken for equal maxima. One thread only. */
final class MixturePool {
    private final double same;
    private final List<MixtureCandidate> members = new ArrayList<>();

    /** Makes an empty pool for the maxima that an optimiser finds. */
    MixturePool(MixtureOptimizer optimizer) {
        same = 3 * optimizer.tolerance;
    }

    /** Adds the best so many of some maxima that are not here yet, and returns those. */
    List<MixtureCandidate> add(List<MixtureCandidate> field, int count) {
        List<MixtureCandidate> sorted = new ArrayList<>(field);
        sorted.sort(Comparator.comparingDouble(MixtureCandidate::value).reversed());
        List<MixtureCandidate> fresh = new ArrayList<>();
        for (MixtureCandidate found : sorted) {
            int place = 0;
            while (value(place) > found.value() + same) {
                place++;
            }
            if (fresh.size() < count && (members.isEmpty() || value(place) < found.value() - same)) {
                members.add(place, found);
                fresh.add(found);
            }
        }
        return fresh;
    }

    /** Adds those of some maxima that are not here yet, and returns them. */
    List<MixtureCandidate> add(List<MixtureCandidate> field) {
        return add(field, field.size());
    }

    /** Returns the best so many, or all if there are fewer. */
    List<MixtureCandidate> best(int count) {
        return List.copyOf(members.subList(0, Math.min(count, members.size())));
    }

    /** Returns the value of the member at a place from 0, or -&infin; if there are fewer. */
    double value(int place) {
        return place < members.size() ? members.get(place).value() : Double.NEGATIVE_INFINITY;
    }
}
