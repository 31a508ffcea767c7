package org.bwbwg.internal.ggssvm;

import static org.bwbwg.internal.ggssvm.GgssvmTerms.KAPPA;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.LAMBDA;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.MU;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.POWER;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.SHAPE;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.SIZE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.weibull.WeibullLikelihood;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Newton;

/**
 * Finds the maxima of JW, WeiSSVM and GGSSVM. Local maxima are found on a sketch of the data, and the highest are then
 * maximised on the data themselves. Each model's search includes that of the model nested in it, so it never ends
 * lower.
 */
final class GgssvmSearch {
    private static final int[] JW_HOLDS = {LAMBDA, SHAPE, POWER};
    /** The values of log(a / &gamma;), beside 0, at which the GGSSVM's local maxima are sought. */
    private static final double[] LOG_RATIOS = {3, 9, -1.7, -9};
    /** Near a / &gamma; = 1/2 a sharp peak in direction keeps heavy tails, so concentrated rows have maxima there. */
    private static final double SPIKE_LOG_RATIO = -0.6;
    private static final double CONCENTRATED = 1.5;
    /** Few rows make a rougher likelihood, which can have a local maximum between the two lowest values. */
    private static final double SMALL_SAMPLE_LOG_RATIO = -3;
    private static final int FEW_ROWS = 100;

    final GgssvmLikelihood exact;
    private final GgssvmLikelihood rough;
    private final List<LocalMaximum> localMaxima = new ArrayList<>();
    private GgssvmStarts starts;

    /** Where one run of Newton's method ended. */
    record LocalMaximum(double[] point, double value, boolean converged) {
    }

    GgssvmSearch(Cells cells) {
        exact = new GgssvmLikelihood(GgssvmData.of(cells));
        GgssvmData sketch = exact.data.sketch();
        rough = sketch == exact.data ? exact : new GgssvmLikelihood(sketch);
    }

    LocalMaximum jw() {
        localMaxima.clear();
        keep(maximize(rough, GgssvmStarts.symmetric(rough.data, 0, 0), Double.NEGATIVE_INFINITY, JW_HOLDS));
        return finish(null, JW_HOLDS);
    }

    LocalMaximum weissvm() {
        LocalMaximum nested = jw();
        localMaxima.clear();
        starts = new GgssvmStarts(rough.data);
        explore(0, POWER);
        return finish(nested, POWER);
    }

    LocalMaximum ggssvm() {
        LocalMaximum nested = weissvm();
        for (LocalMaximum local : List.copyOf(localMaxima)) {
            keep(maximize(rough, local.point, highest()));
        }
        for (double logRatio : LOG_RATIOS) {
            explore(Math.max(rough.lowest[POWER], Math.min(rough.highest[POWER], logRatio)));
        }
        if (nested.point[KAPPA] > CONCENTRATED) {
            explore(SPIKE_LOG_RATIO);
        }
        if (exact.data.total() < FEW_ROWS) {
            explore(SMALL_SAMPLE_LOG_RATIO);
        }
        return finish(nested);
    }

    /** Starts from the symmetric model at one value of log(a / &gamma;) in each way that it could be skewed. */
    private void explore(double power, int... holds) {
        double shape = Math.max(rough.lowest[SHAPE], Math.log(WeibullLikelihood.LOG_SPREAD / rough.data.spread()));
        double hopeless = highest() - 20 - rough.data.total() / 2;
        LocalMaximum symmetric = maximize(rough, GgssvmStarts.symmetric(rough.data, shape, power), hopeless, LAMBDA,
                POWER);
        if (!(symmetric.value > hopeless)) {
            return;
        }
        rough.evaluate(symmetric.point);
        List<double[]> points = starts.skewed(symmetric.point, -rough.terms.hessian[MU * SIZE + MU]);
        for (int side = -1; side <= 1; side += 2) {
            double[] point = symmetric.point.clone();
            point[LAMBDA] = 0.9 * side;
            points.add(point);
        }
        List<LocalMaximum> seen = new ArrayList<>();
        for (double[] point : points) {
            LocalMaximum maximum = maximize(rough, point, highest(), POWER);
            if (isNew(maximum, seen)) {
                seen.add(maximum);
                keep(holds.length > 0 ? maximum : maximize(rough, maximum.point, highest()));
            }
        }
    }

    /** Maximises the exact likelihood from each local maximum that could be the highest. */
    private LocalMaximum finish(LocalMaximum nested, int... holds) {
        localMaxima.sort(Comparator.comparingDouble(local -> -local.value));
        LocalMaximum best = new LocalMaximum(new double[SIZE], Double.NEGATIVE_INFINITY, false);
        for (LocalMaximum local : localMaxima) {
            if (local.value >= highest() - margin()) {
                LocalMaximum maximum = rough == exact ? local : maximize(exact, local.point, best.value, holds);
                best = maximum.value > best.value ? maximum : best;
            }
        }
        if (nested != null && best.value < nested.value) {
            LocalMaximum maximum = maximize(exact, nested.point, Double.NEGATIVE_INFINITY, holds);
            return maximum.value >= nested.value ? maximum : nested;
        }
        return best;
    }

    /** Returns how far a sketch may misjudge one local maximum against another. */
    private double margin() {
        return rough == exact ? 0 : 2 + 0.005 * rough.data.total();
    }

    private double highest() {
        double highest = Double.NEGATIVE_INFINITY;
        for (LocalMaximum local : localMaxima) {
            highest = Math.max(highest, local.value);
        }
        return highest;
    }

    private void keep(LocalMaximum maximum) {
        if (isNew(maximum, localMaxima)) {
            localMaxima.add(maximum);
        }
    }

    private static boolean isNew(LocalMaximum maximum, List<LocalMaximum> known) {
        for (LocalMaximum other : known) {
            double distance = Math.abs(Circle.difference(maximum.point[MU], other.point[MU]));
            for (int i = KAPPA; i < SIZE; i++) {
                distance += Math.abs(maximum.point[i] - other.point[i]);
            }
            if (distance < 0.01 && maximum.value < other.value + 1e-7) {
                return false;
            }
        }
        return Double.isFinite(maximum.value);
    }

    private LocalMaximum maximize(GgssvmLikelihood likelihood, double[] start, double rival, int... holds) {
        Arrays.fill(likelihood.held, false);
        for (int coordinate : holds) {
            likelihood.held[coordinate] = true;
        }
        double[] point = start.clone();
        Newton newton = new Newton(likelihood);
        double value = newton.maximize(point, rival - margin());
        return new LocalMaximum(point, value, newton.converged());
    }
}
