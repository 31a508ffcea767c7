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
 * Finds the maxima of JW, WeiSSVM and GGSSVM. Hills are found on a sketch of the data, and the highest are then climbed
 * on the data themselves. Each model's search includes that of the model nested in it, so it never ends lower.
 */
final class GgssvmSearch {
    private static final int[] JW_HOLDS = {LAMBDA, SHAPE, POWER};
    /** The values of log(a / &gamma;), beside 0, at which the GGSSVM's hills are sought. */
    private static final double[] RUNGS = {3, 9, -1.7, -9};
    /** Near a / &gamma; = 1/2 a spike of any height keeps tails, which gives concentrated rows hills of their own. */
    private static final double SPIKE_RUNG = -0.6;
    private static final double CONCENTRATED = 1.5;
    /** Few rows make a rougher likelihood, with room for a hill between the two lowest rungs. */
    private static final double ROUGH_RUNG = -3;
    private static final int FEW_ROWS = 100;

    final GgssvmLikelihood exact;
    private final GgssvmLikelihood rough;
    private final List<LocalMaximum> hills = new ArrayList<>();
    private GgssvmStarts starts;

    /** The end of a climb. */
    record LocalMaximum(double[] point, double value, boolean converged) {
    }

    GgssvmSearch(Cells cells) {
        exact = new GgssvmLikelihood(GgssvmData.of(cells));
        GgssvmData sketch = exact.data.sketch();
        rough = sketch == exact.data ? exact : new GgssvmLikelihood(sketch);
    }

    LocalMaximum jw() {
        hills.clear();
        keep(climb(rough, GgssvmStarts.symmetric(rough.data, 0, 0), Double.NEGATIVE_INFINITY, JW_HOLDS));
        return finish(null, JW_HOLDS);
    }

    LocalMaximum weissvm() {
        LocalMaximum nested = jw();
        hills.clear();
        starts = new GgssvmStarts(rough.data);
        explore(0, POWER);
        return finish(nested, POWER);
    }

    LocalMaximum ggssvm() {
        LocalMaximum nested = weissvm();
        for (LocalMaximum hill : List.copyOf(hills)) {
            keep(climb(rough, hill.point, highest()));
        }
        for (double rung : RUNGS) {
            explore(Math.max(rough.lowest[POWER], Math.min(rough.highest[POWER], rung)));
        }
        if (nested.point[KAPPA] > CONCENTRATED) {
            explore(SPIKE_RUNG);
        }
        if (exact.data.total() < FEW_ROWS) {
            explore(ROUGH_RUNG);
        }
        return finish(nested);
    }

    /** Climbs from the symmetric model at one value of log(a / &gamma;) in each way that it could be skewed. */
    private void explore(double power, int... holds) {
        double shape = Math.max(rough.lowest[SHAPE], Math.log(WeibullLikelihood.LOG_SPREAD / rough.data.spread()));
        double hopeless = highest() - 20 - rough.data.total() / 2;
        LocalMaximum symmetric = climb(rough, GgssvmStarts.symmetric(rough.data, shape, power), hopeless, LAMBDA, POWER);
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
            LocalMaximum summit = climb(rough, point, highest(), POWER);
            if (isNew(summit, seen)) {
                seen.add(summit);
                keep(holds.length > 0 ? summit : climb(rough, summit.point, highest()));
            }
        }
    }

    /** Climbs the exact likelihood from each hill that could be the highest. */
    private LocalMaximum finish(LocalMaximum nested, int... holds) {
        hills.sort(Comparator.comparingDouble(hill -> -hill.value));
        LocalMaximum best = new LocalMaximum(new double[SIZE], Double.NEGATIVE_INFINITY, false);
        for (LocalMaximum hill : hills) {
            if (hill.value >= highest() - margin()) {
                LocalMaximum summit = rough == exact ? hill : climb(exact, hill.point, best.value, holds);
                best = summit.value > best.value ? summit : best;
            }
        }
        if (nested != null && best.value < nested.value) {
            LocalMaximum summit = climb(exact, nested.point, Double.NEGATIVE_INFINITY, holds);
            return summit.value >= nested.value ? summit : nested;
        }
        return best;
    }

    /** Returns how far a sketch may misjudge one hill against another. */
    private double margin() {
        return rough == exact ? 0 : 2 + 0.005 * rough.data.total();
    }

    private double highest() {
        double highest = Double.NEGATIVE_INFINITY;
        for (LocalMaximum hill : hills) {
            highest = Math.max(highest, hill.value);
        }
        return highest;
    }

    private void keep(LocalMaximum summit) {
        if (isNew(summit, hills)) {
            hills.add(summit);
        }
    }

    private static boolean isNew(LocalMaximum summit, List<LocalMaximum> known) {
        for (LocalMaximum other : known) {
            double distance = Math.abs(Circle.difference(summit.point[MU], other.point[MU]));
            for (int i = KAPPA; i < SIZE; i++) {
                distance += Math.abs(summit.point[i] - other.point[i]);
            }
            if (distance < 0.01 && summit.value < other.value + 1e-7) {
                return false;
            }
        }
        return Double.isFinite(summit.value);
    }

    private LocalMaximum climb(GgssvmLikelihood likelihood, double[] start, double rival, int... holds) {
        Arrays.fill(likelihood.held, false);
        for (int coordinate : holds) {
            likelihood.held[coordinate] = true;
        }
        double[] point = start.clone();
        Newton newton = new Newton(likelihood);
        double value = newton.climb(point, rival - margin());
        return new LocalMaximum(point, value, newton.converged());
    }
}
