package org.bwbwg.internal.weibull;

import java.util.Arrays;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.estimation.IntervalTerms;
import org.bwbwg.internal.estimation.PowerSums;
import org.bwbwg.internal.summary.CellTables;
import org.bwbwg.numerics.Objective;

/**
 * The log-likelihood of one Weibull for a run of cells, whatever their sectors, in the log rate &eta; and the shape
 * &gamma;: P(X &gt; x) = exp(-e^&eta; (x / g)^&gamma;), where g is the cells' geometric mean. It has one local maximum.
 * It is not safe for use by several threads.
 */
public final class WeibullLikelihood implements Objective {
    static final int RATE = 0;
    static final int SHAPE = 1;
    /** A smaller shape means that the likelihood is on its way to a power law, and has no maximum. */
    static final double LEAST_SHAPE = 0.02;
    /** The standard deviation of a Weibull's logarithm, times its shape. */
    public static final double LOG_SPREAD = Math.PI / Math.sqrt(6);

    /** The cells, as one sector. */
    final Cells cells;
    /** The logarithm of g. */
    final double logCentre;
    boolean shapeHeld;
    boolean rateHeld;
    private final double spread;
    private final double[] offset;
    private final IntervalTerms classes;

    WeibullLikelihood(Cells all, int from, int to) {
        double[] lower = new double[to - from];
        double[] upper = new double[to - from];
        double[] weight = new double[to - from];
        Arrays.setAll(lower, i -> all.lower(from + i));
        Arrays.setAll(upper, i -> all.upper(from + i));
        Arrays.setAll(weight, i -> all.weight(from + i));
        cells = CellTables.of(1, new int[lower.length], lower, all.intervals() ? upper : null, weight,
                all.truncation());
        PowerSums sums = new PowerSums(cells);
        logCentre = sums.logScale;
        spread = sums.spread;
        offset = new double[cells.size()];
        Arrays.setAll(offset, i -> Math.log(cells.typical(i)) - logCentre);
        classes = cells.intervals() ? new IntervalTerms(cells, logCentre) : null;
    }

    /** Returns a start at the shape that the spread of log x suggests. */
    double[] start() {
        double farthest = Math.max(-offset[0], Arrays.stream(offset).max().orElseThrow());
        return start(Math.max(2 * LEAST_SHAPE, Math.min(LOG_SPREAD / spread, 100 / farthest)));
    }

    /** Returns a start at a shape, with the rate that is best if each cell is a point and none is hidden. */
    double[] start(double gamma) {
        double sum = 0;
        for (int i = 0; i < offset.length; i++) {
            sum += cells.weight(i) * Math.exp(gamma * offset[i]);
        }
        return new double[] {Math.log(cells.total() / sum), gamma};
    }

    /** Returns log(c / g), where c is the calm threshold, or 0 without one. */
    double threshold() {
        return cells.truncation() > 0 ? Math.log(cells.truncation()) - logCentre : 0;
    }

    /** Returns -log P(X &ge; c). */
    double hidden(double[] point) {
        return cells.truncation() > 0 ? Math.exp(point[RATE] + point[SHAPE] * threshold()) : 0;
    }

    @Override
    public int dimension() {
        return 2;
    }

    @Override
    public double evaluate(double[] point, double[] gradient, double[] hessian) {
        Arrays.fill(gradient, 0);
        Arrays.fill(hessian, 0);
        double gamma = point[SHAPE];
        double value = addHazard(cells.total() * hidden(point), threshold(), gradient, hessian);
        if (classes != null) {
            classes.setShape(gamma);
            classes.evaluate(0, Math.exp(point[RATE]));
            gradient[RATE] += classes.byRate;
            gradient[SHAPE] += classes.byShape;
            hessian[0] += classes.byRateRate;
            hessian[2] += classes.byRateShape;
            hessian[3] += classes.byShapeShape;
            return value + classes.value;
        }
        for (int i = 0; i < offset.length; i++) {
            value += addHazard(-cells.weight(i) * Math.exp(point[RATE] + gamma * offset[i]), offset[i], gradient,
                    hessian);
        }
        // The offsets add up to 0.
        gradient[RATE] += cells.total();
        gradient[SHAPE] += cells.total() / gamma;
        hessian[3] -= cells.total() / (gamma * gamma);
        return value + cells.total() * (point[RATE] + Math.log(gamma) - logCentre);
    }

    /** Adds the derivatives of a term that is a multiple of exp(&eta; + &gamma; y), and returns the term. */
    private static double addHazard(double term, double y, double[] gradient, double[] hessian) {
        gradient[RATE] += term;
        gradient[SHAPE] += term * y;
        hessian[0] += term;
        hessian[2] += term * y;
        hessian[3] += term * y * y;
        return term;
    }

    @Override
    public void stepLimits(double[] point, double[] below, double[] above) {
        below[RATE] = rateHeld ? 0 : 5;
        above[RATE] = below[RATE];
        below[SHAPE] = shapeHeld ? 0 : Math.max(0, Math.min(point[SHAPE] / 2, point[SHAPE] - LEAST_SHAPE));
        above[SHAPE] = shapeHeld ? 0 : point[SHAPE];
    }
}
