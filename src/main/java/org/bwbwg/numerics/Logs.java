package org.bwbwg.numerics;

/** Sums and differences of numbers that are held as logarithms. */
public final class Logs {
    /** The logarithm of 2. */
    public static final double LOG_2 = Math.log(2);

    private Logs() {
    }

    /** Returns log(exp(a) + exp(b)). */
    public static double add(double a, double b) {
        double top = Math.max(a, b);
        return Double.isInfinite(top) ? top : top + Math.log1p(Math.exp(Math.min(a, b) - top));
    }

    /** Returns the logarithm of the sum of the exponentials. */
    public static double sum(double[] terms) {
        double top = Double.NEGATIVE_INFINITY;
        for (double term : terms) {
            top = Math.max(top, term);
        }
        if (Double.isInfinite(top)) {
            return top;
        }
        double sum = 0;
        for (double term : terms) {
            sum += Math.exp(term - top);
        }
        return top + Math.log(sum);
    }

    /** Returns log(1 - exp(a)) for a &le; 0. Each branch avoids the cancellation that the other has. */
    public static double complement(double a) {
        return a > -LOG_2 ? Math.log(-Math.expm1(a)) : Math.log1p(-Math.exp(a));
    }

    /** Returns the shares that are proportional to the exponentials. */
    public static double[] shares(double[] terms) {
        double top = Double.NEGATIVE_INFINITY;
        for (double term : terms) {
            top = Math.max(top, term);
        }
        // Dividing by the sum, not subtracting its logarithm, keeps the total at 1 even for terms near -1e17.
        double[] shares = new double[terms.length];
        double sum = 0;
        for (int i = 0; i < terms.length; i++) {
            shares[i] = Math.exp(terms[i] - top);
            sum += shares[i];
        }
        for (int i = 0; i < terms.length; i++) {
            shares[i] /= sum;
        }
        return shares;
    }
}
