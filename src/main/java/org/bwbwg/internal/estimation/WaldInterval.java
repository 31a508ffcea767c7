package org.bwbwg.internal.estimation;

import org.apache.commons.math3.special.Erf;
import org.bwbwg.fit.Interval;
import org.bwbwg.fit.Parameter;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Text;

/** Confidence intervals from a standard error, on a scale on which the likelihood is nearly quadratic. */
public final class WaldInterval {
    private WaldInterval() {
    }

    /** Returns the Wald interval on the range's own scale, which never leaves the range. */
    public static Interval of(Parameter parameter, double level, int m) {
        double estimate = parameter.estimate();
        double margin = criticalValue(level) * parameter.standardError();
        if (Double.isNaN(margin)) {
            return Interval.NONE;
        }
        return switch (parameter.range()) {
            case POSITIVE -> new Interval(estimate * Math.exp(-margin / estimate),
                    estimate * Math.exp(margin / estimate));
            case SHARE -> {
                double odds = (1 - estimate) / estimate;
                double factor = Math.exp(margin / (estimate * (1 - estimate)));
                yield new Interval(1 / (1 + odds * factor), 1 / (1 + odds / factor));
            }
            case SIGNED -> new Interval(Math.max(-1, estimate - margin), Math.min(1, estimate + margin));
            case DEPENDENCE -> {
                double gap = UnitDisc.gap(estimate);
                double shift = margin * gap * (2 - gap);
                yield new Interval(UnitDisc.d(Math.min(1, gap + shift)), UnitDisc.d(Math.max(0, gap - shift)));
            }
            case DECAY -> {
                double at = QTransform.coordinate(estimate, m);
                double shift = margin * Math.abs(QTransform.slope(estimate, m));
                yield new Interval(QTransform.q(at + shift, m), QTransform.q(Math.max(0, at - shift), m));
            }
            case ANGLE -> margin >= Math.PI ? new Interval(0, Circle.TURN)
                    : new Interval(Circle.wrap(estimate - margin), Circle.wrap(estimate + margin));
        };
    }

    /** Returns the probability in each tail outside an interval of this level, and refuses a bad level. */
    public static double tail(double level) {
        if (!(level > 0 && level < 1)) {
            throw new BadInputException("level is " + Text.plain(level)
                    + ", but it must be between 0 and 1, such as 0.95.");
        }
        return (1 - level) / 2;
    }

    /** Returns the half-width of an interval of this level, in standard errors. */
    public static double criticalValue(double level) {
        return Math.sqrt(2) * Erf.erfcInv(2 * tail(level));
    }

    /** Returns a step for numerical derivatives: small against the standard error, and inside the range. */
    public static double smallStep(Parameter parameter) {
        return Math.min(1e-2 * parameter.standardError(), 1e-4 * distanceToBound(parameter));
    }

    /** Returns the distance from an estimate to the nearer end of its range; for an angle, 1. */
    public static double distanceToBound(Parameter parameter) {
        double estimate = parameter.estimate();
        return switch (parameter.range()) {
            case POSITIVE, DEPENDENCE -> estimate;
            case SHARE, DECAY -> Math.min(estimate, 1 - estimate);
            case SIGNED -> 1 - Math.abs(estimate);
            case ANGLE -> 1;
        };
    }
}
