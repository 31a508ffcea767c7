package org.bwbwg.internal.mixture;

import static org.bwbwg.internal.mixture.Component.SCALE;
import static org.bwbwg.internal.mixture.Component.SHAPE;
import static org.bwbwg.internal.mixture.Component.SIZE;

import java.util.Arrays;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.estimation.OpenClass;
import org.bwbwg.numerics.Logs;

/**
 * Keeps a mixture's components from collapsing on one value, where the likelihood has no bound.
 *
 * <p>A Weibull's peak is about scale / gamma wide. That must be at least the data's step, the distance between
 * neighbouring values near the scale, so that a density cannot gain by peaking on rounded values. Gamma also has a
 * fixed range. Under truncation a component may not hide below the threshold and show only a spike at it. The single
 * fit always lies within the limits.
 *
 * <p>Where the top class is open the data say nothing of the tail, and a component could carry that class's rows any
 * distance at no cost. So its <i>reach</i> is limited: the logarithm of the factor by which x passes the class's lower
 * end before the cumulative hazard has grown by 2, which leaves 14% of the component's rows in the class. It could as
 * well heap those rows just inside the class, so where the class holds many rows its shape is limited too.
 *
 * <p>The limits are a steep penalty that is exactly 0 within them, so a fit that does not touch one is a plain maximum
 * of the likelihood.
 */
public final class CollapseGuard {
    /** With a shape up to e, a Weibull's density is below 1 / x, and so below 1 / step, whatever its scale. */
    private static final double SAFE_SHAPE = Math.E;
    private static final double MOST_SHAPE = 40;
    private static final double LEAST_SHAPE = 0.2;
    /** The cumulative hazard at the threshold that leaves 5% of a component to be seen. */
    private static final double MOST_HIDDEN = 3;
    /** How many steps a component must take to die away above the threshold. */
    private static final double STEPS_AT_THRESHOLD = 4;
    /** The reach that is always allowed; the single fit's is allowed too, with a tenth to spare. */
    private static final double SAFE_REACH = 0.45;
    /** An open class with this share of the rows limits the shape to this, or to so many times the single fit's. */
    private static final double LARGE_OPEN_SHARE = 0.05;
    private static final double OPEN_SHAPE = 3.5;
    private static final double OPEN_SHAPE_FACTOR = 1.3;
    /** The likelihood is nearly level along the reach, so the excess there is scaled down by this. */
    private static final double REACH_WEIGHT = 0.05;
    /** The penalty for a squared excess of 1, for each row. A collapse gains at most 1 a row, so it gets 1% past. */
    private static final double STEEPNESS = 50;
    /** The derivatives of log(gamma) in the coordinates. */
    private static final double[] BY_SHAPE = {0, 0, 0, 0, 0, 0, 1};

    private final double steepness;
    private final double logTruncation;
    private final double safeShape;
    private final double mostShape;
    private final double leastShape;
    private final double mostHidden;
    private final double mostRate;
    private final double logOpenEdge;
    private final double mostReach;
    private final boolean largeOpenClass;
    private final ValueSpacing spacing;

    /** Sets the limits for some data, wide enough for their single fit. */
    public CollapseGuard(LogCells data, Component single) {
        Cells cells = data.cells;
        steepness = STEEPNESS * cells.total();
        logTruncation = Math.log(cells.truncation());
        safeShape = Math.max(Math.log(SAFE_SHAPE), single.shape() + 0.1);
        largeOpenClass = OpenClass.share(cells) >= LARGE_OPEN_SHARE;
        mostShape = largeOpenClass ? Math.max(Math.log(OPEN_SHAPE), single.shape() + Math.log(OPEN_SHAPE_FACTOR))
                : Math.max(Math.log(MOST_SHAPE), single.shape() + Math.log(10));
        leastShape = Math.min(Math.log(LEAST_SHAPE), single.shape() - Math.log(2));
        spacing = new ValueSpacing(data);
        ComponentSectors sectors = new ComponentSectors(data);
        sectors.set(single.coordinates(), 0, single.epsilon());
        double hidden = sectors.logCut + sectors.meanLevel + Math.log(2);
        mostHidden = Math.max(Math.log(MOST_HIDDEN), hidden);
        mostRate = cells.truncation() == 0 || cells.intervals() ? Double.POSITIVE_INFINITY : Math.max(
                logTruncation - spacing.logStep(logTruncation) - Math.log(STEPS_AT_THRESHOLD), hidden + single.shape());
        logOpenEdge = Math.log(OpenClass.edge(cells));
        mostReach = Math.max(Math.log(SAFE_REACH), logReach(single.scale(), sectors, new double[SIZE]) + 0.1);
    }

    private CollapseGuard(CollapseGuard other, double steepness) {
        this.steepness = steepness;
        logTruncation = other.logTruncation;
        safeShape = other.safeShape;
        mostShape = other.mostShape;
        leastShape = other.leastShape;
        mostHidden = other.mostHidden;
        mostRate = other.mostRate;
        logOpenEdge = other.logOpenEdge;
        mostReach = other.mostReach;
        largeOpenClass = other.largeOpenClass;
        spacing = other.spacing;
    }

    /** Returns the same limits with a share of the penalty. */
    CollapseGuard softened(double share) {
        return new CollapseGuard(this, share * steepness);
    }

    /** Returns a component's penalty, and takes its derivatives off a gradient and a Hessian. */
    double penalty(double[] point, int at, ComponentSectors sectors, double[] gradient, double[] hessian) {
        return shapePenalty(point, at, sectors, gradient, hessian)
                + hidingPenalty(point, at, sectors, gradient, hessian)
                + reachPenalty(point, at, sectors, gradient, hessian);
    }

    /** The part of the penalty that holds gamma. */
    double shapePenalty(double[] point, int at, ComponentSectors sectors, double[] gradient, double[] hessian) {
        double shape = point[at + SHAPE];
        if (shape <= safeShape) {
            return shape < leastShape ? penalize(shape - leastShape, BY_SHAPE, at, gradient, hessian) : 0;
        }
        double sum = shape > mostShape ? penalize(shape - mostShape, BY_SHAPE, at, gradient, hessian) : 0;
        double shift = sectors.meanLevel / sectors.gamma;
        double scale = point[at + SCALE] - shift;
        double limit = scale - spacing.logStep(scale);
        if (shape > limit && limit <= safeShape) {
            sum += penalize(shape - safeShape, BY_SHAPE, at, gradient, hessian);
        } else if (shape > limit) {
            double rise = 1 - spacing.slope(scale);
            sum += penalize(shape - limit, slope(sectors, rise / sectors.gamma, -rise, 1 - rise * shift), at, gradient,
                    hessian);
        }
        return sum;
    }

    /** Tells whether it is the open class that holds a component's shape down. */
    boolean openClassHolds(Component component) {
        return largeOpenClass && component.shape() > mostShape;
    }

    /** The part of the penalty that keeps a component from hiding below the truncation point. */
    double hidingPenalty(double[] point, int at, ComponentSectors sectors, double[] gradient, double[] hessian) {
        if (logTruncation == Double.NEGATIVE_INFINITY) {
            return 0;
        }
        double hidden = sectors.logCut + sectors.meanLevel;
        double sum = 0;
        if (hidden > mostHidden) {
            sum += penalize(hidden - mostHidden, slope(sectors, 1, -sectors.gamma, sectors.logCut), at, gradient,
                    hessian);
        }
        double rate = hidden + point[at + SHAPE];
        if (rate > mostRate) {
            sum += penalize(rate - mostRate, slope(sectors, 1, -sectors.gamma, sectors.logCut + 1), at, gradient,
                    hessian);
        }
        return sum;
    }

    /** The part of the penalty that keeps a component from escaping into an open top class. */
    double reachPenalty(double[] point, int at, ComponentSectors sectors, double[] gradient, double[] hessian) {
        if (logOpenEdge == Double.POSITIVE_INFINITY) {
            return 0;
        }
        double[] slope = new double[SIZE];
        double excess = logReach(point[at + SCALE], sectors, slope) - mostReach;
        Arrays.setAll(slope, i -> REACH_WEIGHT * slope[i]);
        return excess > 0 ? penalize(REACH_WEIGHT * excess, slope, at, gradient, hessian) : 0;
    }

    /** Returns the logarithm of a component's reach, and fills in its derivatives. */
    private double logReach(double scale, ComponentSectors sectors, double[] slope) {
        // The mean of 1 / h is ruled by the sectors with the largest scales, as the component's power density is.
        double logPower = sectors.gamma * (logOpenEdge - scale);
        double logHazard = logPower - sectors.logMeanPower(slope);
        double growth = Logs.add(0, Logs.LOG_2 - logHazard);
        double byLogHazard = Math.expm1(-growth) / growth;
        Arrays.setAll(slope, i -> -byLogHazard * slope[i]);
        slope[SCALE] = -byLogHazard * sectors.gamma;
        slope[SHAPE] = byLogHazard * logPower - 1;
        return Math.log(growth / sectors.gamma);
    }

    /** Returns the component with its gamma and scale brought within the limits, or near them, to serve as a start. */
    public Component clamp(Component component) {
        double limit = Math.max(safeShape, component.scale() - spacing.logStep(component.scale()));
        double shape = Math.max(leastShape, Math.min(component.shape(), Math.min(mostShape, limit)));
        double lowest = logTruncation - Math.min(mostHidden, mostRate - shape) / Math.exp(shape);
        return component.with(SHAPE, shape)
                .with(SCALE, Math.max(lowest, Math.min(logOpenEdge, component.scale())));
    }

    private static double[] slope(ComponentSectors sectors, double byMeanLevel, double byScale, double byShape) {
        double[] slope = new double[SIZE];
        Arrays.setAll(slope, i -> byMeanLevel * sectors.meanLevelSlope[i]);
        slope[SCALE] = byScale;
        slope[SHAPE] = byShape;
        return slope;
    }

    /** The excess's own curvature is left out of the Hessian, as in the Gauss-Newton method. */
    private double penalize(double excess, double[] slope, int at, double[] gradient, double[] hessian) {
        for (int i = 0; i < SIZE; i++) {
            gradient[at + i] -= 2 * steepness * excess * slope[i];
            for (int j = 0; j <= i; j++) {
                hessian[(at + i) * gradient.length + at + j] -= 2 * steepness * slope[i] * slope[j];
            }
        }
        return steepness * excess * excess;
    }
}
