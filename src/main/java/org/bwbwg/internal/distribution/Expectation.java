package org.bwbwg.internal.distribution;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/**
 * The expectation of a function of x, by adaptive quadrature in log x with the Gauss-Lobatto rule of 4 points and its
 * Kronrod extension of 7 (Gander and Gautschi, BIT 40, 2000). Both hold a panel's ends, so a jump such as a turbine's
 * cut-out is always seen. The work goes in rounds, each of which asks for the function at {@link #nodes()}, and the
 * state between rounds is one array. That lets Python and R supply their own functions through a stateless facade.
 */
public final class Expectation {
    private static final double[] NODE = {-1, -Math.sqrt(2.0 / 3), -Math.sqrt(0.2), 0, Math.sqrt(0.2),
        Math.sqrt(2.0 / 3), 1};
    private static final double[] KRONROD = {77, 432, 625, 672, 625, 432, 77};
    private static final double[] LOBATTO = {245, 0, 1225, 0, 1225, 0, 245};
    private static final double WEIGHT_SUM = 2940;
    /** The logarithms of the tail probabilities at which the first panels are cut, on either side of the median. */
    private static final double[] LOG_TAILS = {-200, -120, -60, -30, -15, -9, -6, -4, -3, -2.2, -1.6, -1.2, -0.9};
    private static final int PIECES = 8;
    /** A panel is done when its two rules differ by less than this share of the integral of |f|. */
    private static final double TOLERANCE = 1e-11;
    /** If the outermost panels hold this share of the integral, the tails beyond them cannot be neglected. */
    private static final double TAIL_SHARE = 1e-7;
    private static final int MOST_PANELS = 200_000;
    private static final double LOG_RANGE = 700;

    private final MagnitudeDistribution law;
    /** The sum over the finished panels, and that of |f|, which is NaN before the first round. */
    private final double sum;
    private final double size;
    /** The ends of each unfinished panel, in log x. */
    private final double[] panels;
    private final double lower;
    private final double upper;

    private Expectation(MagnitudeDistribution law, double lower, double upper, double sum, double size,
            double[] panels) {
        this.law = law;
        this.lower = lower;
        this.upper = upper;
        this.sum = sum;
        this.size = size;
        this.panels = panels;
    }

    /** Returns the integral of f times the density from {@code lower} to {@code upper}. */
    public static double of(MagnitudeDistribution law, DoubleUnaryOperator f, double lower, double upper) {
        Expectation work = start(law, lower, upper);
        while (!work.finished()) {
            work = work.next(Arrays.stream(work.nodes()).map(f).toArray());
        }
        return work.value();
    }

    /** Lays the first panels between quantiles of the law, so that they follow its scale and shape. */
    public static Expectation start(MagnitudeDistribution law, double lower, double upper) {
        if (!(lower <= upper)) {
            throw new BadInputException("lb is " + Text.plain(lower) + " and ub is " + Text.plain(upper)
                    + ", but they must be numbers, with lb no larger than ub.");
        }
        double median = law.quantile(0.5);
        if (!(median > 0 && Double.isFinite(median))) {
            return new Expectation(law, lower, upper, Double.NaN, 0, new double[0]);
        }
        double from = Math.max(-LOG_RANGE, Math.log(Math.max(lower, 0)));
        double to = Math.max(from, Math.min(LOG_RANGE, Math.log(Math.max(upper, 0))));
        double[] cuts = Arrays.stream(LOG_TAILS)
                .flatMap(tail -> DoubleStream.of(law.quantileOfLog(tail, true), median, law.quantileOfLog(tail, false)))
                .map(x -> Math.max(from, Math.min(to, Math.log(x)))).sorted().distinct().toArray();
        DoubleStream.Builder panels = DoubleStream.builder();
        for (int i = 1; i < cuts.length; i++) {
            split(cuts[i - 1], cuts[i], panels);
        }
        return new Expectation(law, lower, upper, 0, Double.NaN, panels.build().toArray());
    }

    /** Takes up the work whose {@link #state()} this is. */
    public static Expectation resume(MagnitudeDistribution law, double[] state) {
        if (state.length < 4 || state.length % 2 != 0) {
            throw new BadInputException("The state of an expectation is damaged.");
        }
        return new Expectation(law, state[0], state[1], state[2], state[3], Arrays.copyOfRange(state, 4, state.length));
    }

    public double[] state() {
        return DoubleStream.concat(DoubleStream.of(lower, upper, sum, size), Arrays.stream(panels)).toArray();
    }

    public boolean finished() {
        return panels.length == 0;
    }

    /** Returns the result, once the work is finished. */
    public double value() {
        return sum;
    }

    /** Returns the values of x at which the next round needs the function. */
    public double[] nodes() {
        double[] nodes = new double[panels.length / 2 * NODE.length];
        Arrays.setAll(nodes, i -> {
            double from = panels[i / NODE.length * 2];
            double to = panels[i / NODE.length * 2 + 1];
            // Rounding must not carry a node past a limit, beyond which f may be undefined.
            return Math.max(lower, Math.min(upper, Math.exp(from + (to - from) * (1 + NODE[i % NODE.length]) / 2)));
        });
        return nodes;
    }

    /** Finishes the panels on which the two rules agree, and splits the others. */
    public Expectation next(double[] values) {
        double[] terms = integrand(values);
        int count = panels.length / 2;
        double[] fine = new double[count];
        Arrays.setAll(fine, panel -> rule(KRONROD, terms, panel));
        double scale = size;
        if (Double.isNaN(scale)) {
            scale = Arrays.stream(fine).map(Math::abs).sum();
            checkTails(fine, scale);
        }
        double total = sum;
        DoubleStream.Builder open = DoubleStream.builder();
        for (int panel = 0; panel < count; panel++) {
            double from = panels[2 * panel];
            double to = panels[2 * panel + 1];
            if (Math.abs(fine[panel] - rule(LOBATTO, terms, panel)) <= TOLERANCE * scale
                    || to - from < 1e-13 * (1 + Math.abs(from))) {
                total += fine[panel];
            } else {
                split(from, to, open);
            }
        }
        double[] remaining = open.build().toArray();
        if (remaining.length / 2 > MOST_PANELS) {
            throw new BadInputException("f is too rough to be integrated: it is still unsettled in "
                    + Text.count(remaining.length / 2) + " pieces. Average it over random draws instead.");
        }
        return new Expectation(law, lower, upper, total, scale, remaining);
    }

    private double[] integrand(double[] values) {
        double[] terms = nodes();
        if (values.length != terms.length) {
            throw new BadInputException("f must give one number for each x, but gave " + values.length + " for "
                    + terms.length + ".");
        }
        for (int i = 0; i < terms.length; i++) {
            Parallel.checkInterrupt();
            if (!Double.isFinite(values[i])) {
                throw new BadInputException("f gives " + Text.plain(values[i]) + " at x = " + Text.plain(terms[i], 4)
                        + ", but it must be finite for every positive x. Extend it, or limit x with lb and ub.");
            }
            terms[i] = values[i] * Math.exp(law.logDensity(terms[i]) + Math.log(terms[i]));
        }
        return terms;
    }

    private void checkTails(double[] fine, double scale) {
        boolean below = lower <= 0 && Math.abs(fine[0]) > TAIL_SHARE * scale;
        if (below || upper == Double.POSITIVE_INFINITY && Math.abs(fine[fine.length - 1]) > TAIL_SHARE * scale) {
            throw new BadInputException("f grows so fast towards x = " + (below ? "0" : "infinity") + " that its"
                    + " expectation seems not to exist. Limit x with lb and ub.");
        }
    }

    private double rule(double[] weights, double[] terms, int panel) {
        double total = 0;
        for (int j = 0; j < weights.length; j++) {
            total += weights[j] * terms[panel * NODE.length + j];
        }
        return total / WEIGHT_SUM * (panels[2 * panel + 1] - panels[2 * panel]);
    }

    private static void split(double from, double to, DoubleStream.Builder panels) {
        for (int piece = 0; piece < PIECES; piece++) {
            panels.add(from + (to - from) * piece / PIECES).add(from + (to - from) * (piece + 1) / PIECES);
        }
    }
}
