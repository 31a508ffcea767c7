package org.bwbwg.internal.mixture;

/**
 * The hot loops of a mixture's likelihood. One sector at a time, they sum the cells' derivatives in each component's
 * offset, level and log(gamma), as {@link ComponentSectors} defines them. One thread only.
 */
abstract class SectorWorkspace {
    /** What {@link #sum} gives: three first derivatives, then the lower triangle of the second ones. */
    static final int SUMS = 9;

    /** By component: what {@link #sum} leaves of each cell, its three scores times the root of its weight. */
    final double[][] scores;
    /** The sector's first cell in {@link #scores}, and by component the first from which on they are all 0. */
    int begin;
    final int[] ends;
    private final int stride;

    SectorWorkspace(double[][] scores, int stride) {
        this.scores = scores;
        this.stride = stride;
        ends = new int[scores.length];
    }

    /** Takes up a component's scale, once its sectors are set. */
    abstract void setScale(int j, double scale);

    /** Turns to a sector, and returns the log-likelihood of its cells. */
    abstract double setSector(int k);

    /** Fills in the {@link #SUMS} of a component in the sector. */
    abstract void sum(int j, double[] into, int at);

    /** Fills a block of 3 by 3 with the second derivatives across two components that have been summed. */
    final void products(int j, int l, double[] block) {
        double[] one = scores[j];
        double[] other = scores[l];
        double oo = 0;
        double ol = 0;
        double os = 0;
        double lo = 0;
        double ll = 0;
        double ls = 0;
        double so = 0;
        double sl = 0;
        double ss = 0;
        for (int cell = stride * begin, end = stride * Math.min(ends[j], ends[l]); cell < end; cell += stride) {
            double offset = other[cell];
            double level = other[cell + 1];
            double shape = other[cell + 2];
            oo -= one[cell] * offset;
            ol -= one[cell] * level;
            os -= one[cell] * shape;
            lo -= one[cell + 1] * offset;
            ll -= one[cell + 1] * level;
            ls -= one[cell + 1] * shape;
            so -= one[cell + 2] * offset;
            sl -= one[cell + 2] * level;
            ss -= one[cell + 2] * shape;
        }
        setRow(block, 0, oo, ol, os);
        setRow(block, 3, lo, ll, ls);
        setRow(block, 6, so, sl, ss);
    }

    static void setRow(double[] block, int at, double first, double second, double third) {
        block[at] = first;
        block[at + 1] = second;
        block[at + 2] = third;
    }
}
