package org.bwbwg.numerics;

import java.util.Arrays;

/**
 * Quadrature nodes on an arc, for integrands (1 + &lambda; sin &phi;) &int; u^(s - 1) exp(-u h) du, where
 * h = 1 - tanh(&kappa;) cos &phi; and u runs over a range or is a single value. Panels start at the angle where h is
 * least, as narrow as the peak there, and widen away from it. So the relative error stays near 1e-12 however large
 * &kappa; and u are. An instance is reused from arc to arc, on one thread.
 */
public final class ArcRule {
    /** Where the integrand has fallen by this many e-folds, it needs fewer digits and panels may widen. */
    private static final double FADED = 10;
    /** Where it has fallen by this many, the rest of the arc adds nothing. */
    private static final double GONE = 50;
    /** Makes panels narrow enough for the poles of h^(-s) off the real line, even for a small s. */
    private static final double POLE = 3;
    /** Keeps every panel wider than 0, even for an infinite s. */
    private static final double STEEPEST = 1e152;
    private static final int FIELDS = 5;

    private final double tanh;
    private final double gap;
    private final double lambda;
    private final double s;
    private double[] nodes = new double[24 * FIELDS];
    private int size;
    private double floor;
    private double least;
    private double lower;
    private double upper;

    /** Prepares for one set of parameters; &kappa; is finite and not negative. */
    public ArcRule(double kappa, double lambda, double s) {
        tanh = Math.tanh(kappa);
        gap = 2 / (Math.exp(2 * kappa) + 1);
        this.lambda = lambda;
        this.s = s;
    }

    /**
     * Lays nodes that serve several ranges of u at once.
     *
     * @param from the arc's start, measured from the angle where h is least
     * @param width its length, at most a full turn
     * @param leastLower the smallest lower end of the ranges
     * @param mostLower their largest lower end, which is finite
     * @param mostUpper their largest upper end
     */
    public void lay(double from, double width, double leastLower, double mostLower, double mostUpper) {
        least = leastLower;
        lower = mostLower;
        upper = mostUpper;
        size = 0;
        double start = Circle.difference(from, 0);
        double end = start + width;
        double nearest = start <= 0 && end >= 0 || end >= Circle.TURN ? 0
                : Math.min(Math.abs(start), Math.abs(Circle.difference(end, 0)));
        double half = Math.sin(nearest / 2);
        floor = gap + 2 * tanh * half * half;
        for (int turn = (int) Math.floor(start / Math.PI); turn * Math.PI < end; turn++) {
            double left = Math.max(start, turn * Math.PI);
            double right = Math.min(end, (turn + 1) * Math.PI);
            boolean rising = turn % 2 == 0;
            double near = rising ? left - turn * Math.PI : (turn + 1) * Math.PI - right;
            double step = near == nearest ? 0 : Math.sin((near + nearest) / 2) * Math.sin((near - nearest) / 2);
            layStretch(near, right - left, rising ? 1 : -1, Math.max(0, 2 * tanh * step));
        }
    }

    /** Covers the angles from {@code side * near} to {@code side * (near + length)}, along which h only rises. */
    private void layStretch(double near, double length, int side, double firstRise) {
        double sinNear = Math.sin(near / 2);
        double cosNear = Math.cos(near / 2);
        double rise = firstRise;
        double at = 0;
        while (at < length && !(least * rise > GONE)) {
            double steep = tanh * Math.min(Math.min(upper, lower + (s + POLE) / (floor + rise)),
                    Math.min(FADED / rise, STEEPEST));
            double linear = steep * Math.abs(Math.sin(near + at)) + 3 * Math.sqrt(steep) + 1;
            double widest = 2 * Legendre.HARDEST
                    / (linear + Math.sqrt(linear * linear + 2 * steep * Legendre.HARDEST));
            double width = Math.min(widest, length - at);
            Legendre rule = Legendre.of(width * (linear + steep * width / 2));
            if ((size + rule.node.length) * FIELDS > nodes.length) {
                nodes = Arrays.copyOf(nodes, 2 * nodes.length);
            }
            for (int i = 0; i < rule.node.length; i++) {
                // Everything comes from half angles, in which neither h - floor nor 1 + lambda sin cancels.
                double offset = (at + width * rule.node[i]) / 2;
                double sinOffset = Math.sin(offset);
                double cosOffset = Math.cos(offset);
                double sinHalf = side * (sinNear * cosOffset + cosNear * sinOffset);
                double cosHalf = cosNear * cosOffset - sinNear * sinOffset;
                double sinMiddle = 2 * sinNear * cosNear * cosOffset + (1 - 2 * sinNear * sinNear) * sinOffset;
                double root = lambda < 0 ? cosHalf - sinHalf : cosHalf + sinHalf;
                int j = size++ * FIELDS;
                nodes[j] = width * rule.weight[i];
                nodes[j + 1] = firstRise + 2 * tanh * sinMiddle * sinOffset;
                nodes[j + 2] = 1 - Math.abs(lambda) + Math.abs(lambda) * root * root;
                nodes[j + 3] = 2 * sinHalf * cosHalf;
                nodes[j + 4] = 1 - 2 * sinHalf * sinHalf;
            }
            at = width < widest ? length : at + width;
            rise = firstRise + 2 * tanh * Math.sin(near + at / 2) * Math.sin(at / 2);
        }
    }

    /** Returns the number of nodes. */
    public int size() {
        return size;
    }

    /** Returns the least h on the arc. */
    public double floor() {
        return floor;
    }

    /** Returns a node's weight. */
    public double weight(int node) {
        return nodes[node * FIELDS];
    }

    /** Returns h at a node, less {@link #floor()}. */
    public double rise(int node) {
        return nodes[node * FIELDS + 1];
    }

    /** Returns 1 + &lambda; sin &phi; at a node. */
    public double skew(int node) {
        return nodes[node * FIELDS + 2];
    }

    /** Returns sin &phi; at a node. */
    public double sin(int node) {
        return nodes[node * FIELDS + 3];
    }

    /** Returns cos &phi; at a node. */
    public double cos(int node) {
        return nodes[node * FIELDS + 4];
    }
}
