package org.bwbwg.internal.mixture;

import static org.bwbwg.internal.mixture.Component.SCALE;
import static org.bwbwg.internal.mixture.Component.SHAPE;
import static org.bwbwg.internal.mixture.Component.SIZE;

import java.util.Arrays;
import org.bwbwg.data.Cells;

/**
 * Keeps a mixture's components from collapsing on one value, where the likelihood has no bound.
 *
 * <p>A Weibull's peak is about scale / gamma wide. That must be at least the data's step, the distance between
 * neighbouring values near the scale, so that a density cannot gain by peaking on rounded values. Gamma also has a
 * fixed range. Under truncation a component may not hide below the threshold and show only a spike at it. The single
 * fit always lies within the limits.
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
    /** The penalty for a squared excess of 1, for each row. A collapse gains at most 1 a row, so it gets 1% past. */
    private static final double STEEPNESS = 50;

    private final double steepness;
    private final double logTruncation;
    private final double safeShape;
    private final double mostShape;
    private final double leastShape;
    private final double mostHidden;
    private final double mostRate;
    private final ValueSpacing spacing;

    /** Sets the limits for some data, wide enough for their single fit. */
    public CollapseGuard(LogCells data, Component single) {
        Cells cells = data.cells;
        steepness = STEEPNESS * cells.total();
        logTruncation = Math.log(cells.truncation());
        safeShape = Math.max(Math.log(SAFE_SHAPE), single.shape() + 0.1);
        mostShape = Math.max(Math.log(MOST_SHAPE), single.shape() + Math.log(10));
        leastShape = Math.min(Math.log(LEAST_SHAPE), single.shape() - Math.log(2));
        spacing = new ValueSpacing(data);
        ComponentSectors sectors = new ComponentSectors(data);
        sectors.set(single.coordinates(), 0, single.epsilon());
        double hidden = sectors.logCut + sectors.meanLevel + Math.log(2);
        mostHidden = Math.max(Math.log(MOST_HIDDEN), hidden);
        mostRate = cells.truncation() == 0 || cells.intervals() ? Double.POSITIVE_INFINITY : Math.max(
                logTruncation - spacing.logStep(logTruncation) - Math.log(STEPS_AT_THRESHOLD), hidden + single.shape());
    }

    private CollapseGuard(CollapseGuard other, double steepness) {
        this.steepness = steepness;
        logTruncation = other.logTruncation;
        safeShape = other.safeShape;
        mostShape = other.mostShape;
        leastShape = other.leastShape;
        mostHidden = other.mostHidden;
        mostRate = other.mostRate;
        spacing = other.spacing;
    }

    /** Returns the same limits with a share of the penalty. */
    CollapseGuard softened(double share) {
        return new CollapseGuard(this, share * steepness);
    }

    /** Returns a component's penalty, and takes its derivatives off a gradient and a Hessian. */
    double penalty(double[] point, int at, ComponentSectors sectors, double[] gradient, double[] hessian) {
        return shapePenalty(point, at, sectors, gradient, hessian)
                + hidingPenalty(point, at, sectors, gradient, hessian);
    }

    /** The part of the penalty that holds gamma. */
    double shapePenalty(double[] point, int at, ComponentSectors sectors, double[] gradient, double[] hessian) {
        double shape = point[at + SHAPE];
        if (shape <= safeShape) {
            return shape < leastShape ? quadraticPenalty(shape - leastShape, slope(sectors, 0, 0, 1), at, gradient, hessian) : 0;
        }
        double sum = shape > mostShape ? quadraticPenalty(shape - mostShape, slope(sectors, 0, 0, 1), at, gradient, hessian) : 0;
        double shift = sectors.meanLevel / sectors.gamma;
        double scale = point[at + SCALE] - shift;
        double limit = scale - spacing.logStep(scale);
        if (shape > limit && limit <= safeShape) {
            sum += quadraticPenalty(shape - safeShape, slope(sectors, 0, 0, 1), at, gradient, hessian);
        } else if (shape > limit) {
            double rise = 1 - spacing.slope(scale);
            sum += quadraticPenalty(shape - limit, slope(sectors, rise / sectors.gamma, -rise, 1 - rise * shift), at, gradient,
                    hessian);
        }
        return sum;
    }

    /** The part of the penalty that keeps a component from hiding below the truncation point. */
    double hidingPenalty(double[] point, int at, ComponentSectors sectors, double[] gradient, double[] hessian) {
        if (logTruncation == Double.NEGATIVE_INFINITY) {
            return 0;
        }
        double hidden = sectors.logCut + sectors.meanLevel;
        double sum = 0;
        if (hidden > mostHidden) {
            sum += quadraticPenalty(hidden - mostHidden, slope(sectors, 1, -sectors.gamma, sectors.logCut), at, gradient, hessian);
        }
        double rate = hidden + point[at + SHAPE];
        if (rate > mostRate) {
            sum += quadraticPenalty(rate - mostRate, slope(sectors, 1, -sectors.gamma, sectors.logCut + 1), at, gradient, hessian);
        }
        return sum;
    }

    /** Returns the component with its gamma and scale brought within the limits, or near them, to start a climb. */
    public Component clamp(Component component) {
        double limit = Math.max(safeShape, component.scale() - spacing.logStep(component.scale()));
        double shape = Math.max(leastShape, Math.min(component.shape(), Math.min(mostShape, limit)));
        double lowest = logTruncation - Math.min(mostHidden, mostRate - shape) / Math.exp(shape);
        return component.with(SHAPE, shape).with(SCALE, Math.max(lowest, component.scale()));
    }

    private static double[] slope(ComponentSectors sectors, double byMeanLevel, double byScale, double byShape) {
        double[] slope = new double[SIZE];
        Arrays.setAll(slope, i -> byMeanLevel * sectors.meanLevelSlope[i]);
        slope[SCALE] = byScale;
        slope[SHAPE] = byShape;
        return slope;
    }

    /** The excess's own curvature is left out of the Hessian, as in Gauss and Newton's method. */
    private double quadraticPenalty(double excess, double[] slope, int at, double[] gradient, double[] hessian) {
        for (int i = 0; i < SIZE; i++) {
            gradient[at + i] -= 2 * steepness * excess * slope[i];
            for (int j = 0; j <= i; j++) {
                hessian[(at + i) * gradient.length + at + j] -= 2 * steepness * slope[i] * slope[j];
            }
        }
        return steepness * excess * excess;
    }
}
