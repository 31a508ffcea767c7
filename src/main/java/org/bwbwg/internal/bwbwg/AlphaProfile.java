package org.bwbwg.internal.bwbwg;

import org.bwbwg.data.Cells;

/**
 * The profile likelihood over alpha for one epsilon, as far as it is known, and the rule for where to look next.
 *
 * <p>In a small sample every alpha is tried. In a large one the profile is smooth and most of it lies far below the
 * maximum. It is then tried on a grid, and the gaps are bisected wherever a higher value could lie in them.
 */
final class AlphaProfile {
    /** From this many rows on, a sample counts as large. */
    static final int LARGE_SAMPLE = 1000;
    private static final int GRID_POINTS = 12;
    /** A gap is narrow if so many of it fit in the circle. */
    private static final int NARROW_GAPS = 24;
    /** The profile may rise above the ends of a gap by this much, plus so much for each row in a gap of the grid. */
    private static final double RISE = 4;
    private static final double RISE_PER_ROW = 0.02;
    /**
     * Concentrated directions make a sharper profile: the rise is at least this times their divergence from uniform.
     */
    private static final double RISE_PER_DIVERGENCE = 0.2;
    /** A sector with this many times the mean count of its surroundings may make a sharp peak in the profile. */
    private static final double CROWDED = 2;

    private final Cells cells;
    private final int m;
    private final int spacing;
    private final double risePerRow;
    private final LocalMaximum[] best;

    AlphaProfile(Cells cells) {
        this.cells = cells;
        m = cells.m();
        spacing = cells.total() < LARGE_SAMPLE ? 1 : Math.max(1, m / GRID_POINTS);
        best = new LocalMaximum[m];
        double divergence = 0;
        for (int k = 0; k < m; k++) {
            double share = cells.count(k) / cells.total();
            divergence += share > 0 ? share * Math.log(m * share) : 0;
        }
        risePerRow = Math.max(RISE_PER_ROW, RISE_PER_DIVERGENCE * divergence);
    }

    /** Tells whether an alpha is tried whatever the profile looks like. The grid passes through {@code origin}. */
    boolean onGrid(int alpha, int origin) {
        if (Math.floorMod(alpha - origin, m) % spacing == 0) {
            return true;
        }
        double around = 0;
        for (int step = 1; step <= spacing; step++) {
            double before = cells.count((alpha + m - step) % m);
            double after = cells.count((alpha + step) % m);
            if (2 * step <= spacing + 1 && Math.max(before, after) > cells.count(alpha)) {
                return false;
            }
            around += before + after;
        }
        return cells.count(alpha) > CROWDED * around / (2 * spacing);
    }

    /** Records the end of a run. */
    void add(LocalMaximum found) {
        if (best[found.alpha()] == null || found.value() > best[found.alpha()].value()) {
            best[found.alpha()] = found;
        }
    }

    /** Returns the best that is known for an alpha, or null. */
    LocalMaximum at(int alpha) {
        return best[alpha];
    }

    /** Returns the best value that is known for an alpha, or -&infin;. */
    double value(int alpha) {
        return best[alpha] == null ? Double.NEGATIVE_INFINITY : best[alpha].value();
    }

    /** Returns the middle of the gap that follows a known alpha if that gap could reach a value, and otherwise -1. */
    int gapToTry(int alpha, double wanted) {
        int next = neighbour(alpha, 1);
        int width = Math.floorMod(next - alpha - 1, m) + 1;
        if (width == 1) {
            return -1;
        }
        double rise = RISE + risePerRow * cells.total() * width * GRID_POINTS / m;
        boolean promising = Math.max(value(alpha), value(next)) + rise >= wanted || peak(alpha) || peak(next);
        return promising ? (alpha + width / 2) % m : -1;
    }

    /** Tells whether the gap that follows a known alpha is so narrow that its ends' maxima are starts enough. */
    boolean narrowGap(int alpha) {
        return NARROW_GAPS * Math.floorMod(neighbour(alpha, 1) - alpha, m) <= m && neighbour(alpha, 1) != alpha;
    }

    /** Tells whether a known alpha is above the known ones on both sides. */
    boolean peak(int alpha) {
        // Where q = 1 alpha means nothing, and the profile is level but for rounding.
        double value = value(alpha) - 1e-6;
        return value > value(neighbour(alpha, 1)) && value > value(neighbour(alpha, m - 1));
    }

    /** Returns the next known alpha, in steps of 1 or of m - 1. */
    int neighbour(int alpha, int step) {
        int next = (alpha + step) % m;
        while (best[next] == null) {
            next = (next + step) % m;
        }
        return next;
    }
}
