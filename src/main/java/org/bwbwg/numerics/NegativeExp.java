package org.bwbwg.numerics;

/**
 * exp(-z) and 1 - exp(-z) for z &ge; 0, each to a relative 1e-14, from two tables and a short series. The likelihoods
 * take one for every cell. Unlike {@link Math#exp} and {@link Math#expm1}, these are inlined in the calling loop.
 */
public final class NegativeExp {
    /** From here on 1 - exp(-z) rounds to 1. */
    public static final double NEGLIGIBLE = 45;
    /** Here the tables end. */
    public static final double TABLED = 500;
    private static final int STEPS_PER_UNIT = 32;
    /** Adding this rounds z to a step and leaves the step's number in the low bits, which is faster than a cast. */
    private static final double ROUNDER = 0x1.8p52 / STEPS_PER_UNIT;
    /** Each table is indexed by so many bits of the step's number. */
    private static final int BITS = 7;
    private static final int MASK = (1 << BITS) - 1;
    private static final double[] BY_LOW_BITS = new double[MASK + 1];
    private static final double[] BY_HIGH_BITS = new double[MASK + 1];

    static {
        for (int i = 0; i <= MASK; i++) {
            BY_LOW_BITS[i] = Math.exp(-(double) i / STEPS_PER_UNIT);
            BY_HIGH_BITS[i] = Math.exp(-(double) (i << BITS) / STEPS_PER_UNIT);
        }
    }

    private NegativeExp() {
    }

    /** Returns exp(-z). */
    public static double of(double z) {
        return z < TABLED ? tabled(z) : Math.exp(-z);
    }

    /** Returns exp(-z), for z below {@link #TABLED}. */
    public static double tabled(double z) {
        double rounded = z + ROUNDER;
        return atStep(rounded) * (1 - series(z - (rounded - ROUNDER)));
    }

    /** Returns 1 - exp(-z), for z below {@link #TABLED}. */
    public static double complement(double z) {
        double rounded = z + ROUNDER;
        double whole = atStep(rounded);
        return 1 - whole + whole * series(z - (rounded - ROUNDER));
    }

    private static double atStep(double rounded) {
        int step = (int) Double.doubleToRawLongBits(rounded);
        return BY_HIGH_BITS[step >> BITS & MASK] * BY_LOW_BITS[step & MASK];
    }

    /** Returns 1 - exp(-r) for |r| up to 1/64. The terms are paired so that the processor can overlap them. */
    private static double series(double r) {
        double square = r * r;
        return r * (1 - r * 0.5 + square * (1.0 / 6 - r * (1.0 / 24) + square * (1.0 / 120 - r * (1.0 / 720))));
    }
}
