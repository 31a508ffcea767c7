package org.bwbwg.numerics;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;

/**
 * Integrals of exp(s d - z), where z = exp(d + origin), over a range of d: the incomplete gamma function, in logs so
 * that no tail underflows, and with the moments that a likelihood's derivatives need. Commons Math has neither, and its
 * digamma has only eight digits. One thread only.
 */
public final class GammaSlice {
    /** The number of moments: E(z^i d^j) is number 3i + j, for i and j from 0 to 2. */
    public static final int MOMENTS = 9;
    /** A range that is easier than this is integrated directly, because a difference of tails would cancel. */
    private static final double NARROW = 2;

    private final double s;
    private final double logGamma;
    private final double digamma;
    private final double trigamma;
    private final double[] spare = new double[MOMENTS];
    /** The integrals of 1, d and d^2, in units of exp(logUnit). */
    private final double[] sums = new double[3];
    private double logUnit;

    /** Prepares for a positive shape. */
    public GammaSlice(double s) {
        this.s = s;
        logGamma = Gamma.logGamma(s);
        double first = 0;
        double second = 0;
        double x = s;
        for (; x < 20; x++) {
            first -= 1 / x;
            second += 1 / (x * x);
        }
        double r = 1 / (x * x);
        digamma = first + Math.log(x) - 0.5 / x
                - r * (1.0 / 12 - r * (1.0 / 120 - r * (1.0 / 252 - r * (1.0 / 240 - r / 132))));
        trigamma = second + r / 2
                + (1 + r * (1.0 / 6 - r * (1.0 / 30 - r * (1.0 / 42 - r * (1.0 / 30 - r * 5 / 66))))) / x;
    }

    /** Returns the logarithm of the integral; either end may be infinite. */
    public double logMass(double from, double to, double origin) {
        if (s == 1 && to + origin > -700) {
            double width = Math.exp(to + origin) * -Math.expm1(from - to);
            return Logs.complement(-width) - Math.exp(from + origin) - origin;
        }
        return logMass(from, to, origin, spare, 0);
    }

    /** Returns the logarithm of the integral, and writes the moments from index {@code at} on. */
    public double logMass(double from, double to, double origin, double[] moments, int at) {
        double low = Math.exp(from + origin);
        double high = Math.exp(to + origin);
        if (low == Double.POSITIVE_INFINITY) {
            return Double.NEGATIVE_INFINITY;
        }
        double difficulty = (to - from) * (Math.max(s - low, high - s) + 3 * Math.sqrt(high) + 2);
        if (difficulty < NARROW) {
            return integrate(from, to - from, low, Legendre.of(difficulty), moments, at);
        }
        Arrays.fill(sums, 0);
        logUnit = Double.NaN;
        if (high <= s + 2) {
            addBelow(to, high, 1);
            addBelow(from, low, -1);
        } else if (low >= s + 2) {
            addAbove(from, low, 1);
            addAbove(to, high, -1);
        } else {
            add(logGamma - s * origin, digamma - origin, trigamma, 1);
            addBelow(from, low, -1);
            addAbove(to, high, -1);
        }
        double logMass = logUnit + Math.log(sums[0]);
        // Integration by parts raises the power of z, and leaves terms at the two ends.
        Arrays.fill(moments, at, at + MOMENTS, 0);
        addEnd(from, low, logMass, 1, moments, at);
        addEnd(to, high, logMass, -1, moments, at);
        for (int j = 0; j < 3; j++) {
            moments[at + j] = sums[j] / sums[0];
        }
        for (int i = 3; i < MOMENTS; i++) {
            int j = i % 3;
            moments[at + i] += (s + i / 3 - 1) * moments[at + i - 3] + (j == 0 ? 0 : j * moments[at + i - 4]);
        }
        return logMass;
    }

    /** Adds a multiple of z^i d^j to each moment. */
    public static void addPoint(double weight, double d, double z, double[] moments, int at) {
        double term = weight;
        for (int i = at; i < at + MOMENTS; i += 3) {
            moments[i] += term;
            moments[i + 1] += term * d;
            moments[i + 2] += term * d * d;
            term *= z;
        }
    }

    private double integrate(double from, double width, double low, Legendre rule, double[] moments, int at) {
        Arrays.fill(moments, at, at + MOMENTS, 0);
        for (int i = 0; i < rule.node.length; i++) {
            double offset = width * rule.node[i];
            double z = low * Math.exp(offset);
            addPoint(rule.weight[i] * Math.exp(s * offset - (z - low)), from + offset, z, moments, at);
        }
        double total = moments[at];
        double inverse = 1 / total;
        for (int i = at; i < at + MOMENTS; i++) {
            moments[i] *= inverse;
        }
        return s * from - low + Math.log(width * total);
    }

    private void addEnd(double d, double z, double logMass, int sign, double[] moments, int at) {
        if (Double.isFinite(d) && Double.isFinite(z)) {
            double term = sign * Math.exp(s * d - z - logMass);
            for (int i = at + 3; i < at + MOMENTS; i += 3) {
                moments[i] += term;
                moments[i + 1] += term * d;
                moments[i + 2] += term * d * d;
                term *= z;
            }
        }
    }

    /** Adds the tail below d by its power series. The mean and variance of d are derivatives in s. */
    private void addBelow(double d, double z, int sign) {
        if (d == Double.NEGATIVE_INFINITY) {
            return;
        }
        double term = 1 / s;
        double harmonic = term;
        double squares = term * term;
        double value = 0;
        double slope = 0;
        double curve = 0;
        for (int j = 1; term > 1e-17 * value; j++) {
            value += term;
            slope -= term * harmonic;
            curve += term * (harmonic * harmonic + squares);
            double inverse = 1 / (s + j);
            term *= z * inverse;
            harmonic += inverse;
            squares += inverse * inverse;
        }
        slope /= value;
        add(s * d - z + Math.log(value), d + slope, curve / value - slope * slope, sign);
    }

    /** Adds the tail above d by Legendre's continued fraction, from a depth at which it has converged. */
    private void addAbove(double d, double z, int sign) {
        if (z == Double.POSITIVE_INFINITY) {
            return;
        }
        int depth = (int) (10 + 100 / z + 10 * Math.cbrt(s));
        double value = z + 2 * depth + 1 - s;
        double slope = -1;
        double curve = 0;
        for (int j = depth; j > 0; j--) {
            double inverse = 1 / value;
            double ratio = j * (s - j) * inverse;
            double ratioSlope = (j - ratio * slope) * inverse;
            curve = -(2 * ratioSlope * slope + ratio * curve) * inverse;
            slope = ratioSlope - 1;
            value = z + 2 * j - 1 - s + ratio;
        }
        slope /= value;
        add(s * d - z - Math.log(value), d - slope, slope * slope - curve / value, sign);
    }

    private void add(double logMass, double mean, double variance, int sign) {
        if (Double.isNaN(logUnit)) {
            logUnit = logMass;
        }
        double mass = sign * Math.exp(logMass - logUnit);
        sums[0] += mass;
        sums[1] += mass * mean;
        sums[2] += mass * (variance + mean * mean);
    }
}
