package org.bwbwg.internal.mixture;

import java.util.Arrays;

/**
 * The hot loop of a mixture's likelihood: one sector's cells at a time are shared out among the components, and their
 * derivatives summed in each component's offset, level and log(gamma), as {@link ComponentSectors} defines them.
 */
final class MixtureWorkspace {
    /** Below this exponent a component's share of a cell is lost in rounding, even beside a factor of 1e-290. */
    private static final double NEGLIGIBLE = -700;

    private final LogCells data;
    private final ComponentSectors[] sectors;
    private final ComponentWorkspace[] terms;
    private final double[] top;
    private final double[] total;
    private int from;
    private int width;

    MixtureWorkspace(LogCells data, ComponentSectors[] sectors) {
        this.data = data;
        this.sectors = sectors;
        terms = new ComponentWorkspace[sectors.length];
        Arrays.setAll(terms, j -> new ComponentWorkspace(data));
        top = new double[data.widest];
        total = new double[data.widest];
    }

    /** Takes up a component's new scale, once its sectors are set. */
    void raise(int j, double scale) {
        terms[j].raise(scale, sectors[j].gamma);
    }

    /** Turns to a sector, shares its cells out among the components, and returns their log-likelihood. */
    double responsibilities(int k) {
        from = data.cells.start(k);
        width = data.cells.start(k + 1) - from;
        Arrays.fill(top, 0, width, Double.NEGATIVE_INFINITY);
        Arrays.fill(total, 0, width, 0);
        for (int j = 0; j < terms.length; j++) {
            if (data.cells.intervals()) {
                terms[j].setIntervals(sectors[j], k, from, width);
            } else {
                terms[j].setPoints(sectors[j], k, from, width);
            }
            double[] exponent = terms[j].exponent;
            for (int i = 0; i < width; i++) {
                top[i] = Math.max(top[i], exponent[i]);
            }
        }
        for (ComponentWorkspace term : terms) {
            for (int i = 0; i < width; i++) {
                double exponent = term.exponent[i] - top[i];
                term.factor[i] *= exponent < NEGLIGIBLE ? 0 : Math.exp(exponent);
                total[i] += term.factor[i];
            }
        }
        double value = 0;
        for (int i = 0; i < width; i++) {
            value += data.weight[from + i] > 0 ? data.weight[from + i] * (top[i] + Math.log(total[i])) : 0;
            total[i] = 1 / total[i];
        }
        for (ComponentWorkspace term : terms) {
            for (int i = 0; i < width; i++) {
                double share = term.factor[i] * total[i];
                // Products of tiny shares would be subnormal, and those are very slow.
                term.factor[i] = share >= 1e-40 ? share : 0;
            }
        }
        return value;
    }

    /** Fills in a component's expected rows in the sector, then the sums of their five derivatives. */
    void sum(int j, double[] into) {
        ComponentWorkspace term = terms[j];
        double expected = 0;
        double level = 0;
        double shape = 0;
        double levelTwice = 0;
        double both = 0;
        double shapeTwice = 0;
        for (int i = 0; i < width; i++) {
            double part = data.weight[from + i] * term.factor[i];
            expected += part;
            level += part * term.byLevel[i];
            shape += part * term.byShape[i];
            levelTwice += part * term.byLevelTwice[i];
            both += part * term.byBoth[i];
            shapeTwice += part * term.byShapeTwice[i];
        }
        into[0] = expected;
        into[1] = level;
        into[2] = shape;
        into[3] = levelTwice;
        into[4] = both;
        into[5] = shapeTwice;
    }

    /** Puts minus the sums of products of two components' scores into a block of 3 by 3. */
    void products(int j, int l, double[] block) {
        ComponentWorkspace one = terms[j];
        ComponentWorkspace other = terms[l];
        double oo = 0;
        double ol = 0;
        double os = 0;
        double lo = 0;
        double ll = 0;
        double ls = 0;
        double so = 0;
        double sl = 0;
        double ss = 0;
        for (int i = 0; i < width; i++) {
            double part = data.weight[from + i] * one.factor[i] * other.factor[i];
            double level = part * one.byLevel[i];
            double shape = part * one.byShape[i];
            oo -= part;
            ol -= part * other.byLevel[i];
            os -= part * other.byShape[i];
            lo -= level;
            ll -= level * other.byLevel[i];
            ls -= level * other.byShape[i];
            so -= shape;
            sl -= shape * other.byLevel[i];
            ss -= shape * other.byShape[i];
        }
        setRow(block, 0, oo, ol, os);
        setRow(block, 1, lo, ll, ls);
        setRow(block, 2, so, sl, ss);
    }

    static void setRow(double[] block, int row, double byOffset, double byLevel, double byShape) {
        block[3 * row] = byOffset;
        block[3 * row + 1] = byLevel;
        block[3 * row + 2] = byShape;
    }
}
