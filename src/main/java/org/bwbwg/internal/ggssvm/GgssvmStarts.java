package org.bwbwg.internal.ggssvm;

import static org.bwbwg.internal.ggssvm.GgssvmTerms.KAPPA;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.LAMBDA;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.MU;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.POWER;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.RATE;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.SHAPE;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.SIZE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.bwbwg.internal.estimation.UnitDisc;
import org.bwbwg.internal.ggssvm.GgssvmData.Arc;
import org.bwbwg.numerics.Circle;

/**
 * The starts for the GGSSVM's search. Were the angles known exactly, the log-likelihood would be that of the symmetric
 * model plus a term &sum; log(1 + &lambda; sin(&theta; - &mu;)). The first is nearly an exponential family's, with one
 * maximum. The second makes the many local maxima, up to one for each gap between directions, and is cheap to scan.
 */
final class GgssvmStarts {
    private static final int FEWEST_ANGLES = 48;
    private static final int MOST_ANGLES = 360;
    private static final int MOST_PEAKS = 6;
    private static final double NEAR_TOP = 2;

    private final GgssvmData data;
    /** On a grid of &mu; over half a turn: the best &lambda;, and what it gains. The other half mirrors it. */
    private final double[] lambda;
    private final double[] gain;

    GgssvmStarts(GgssvmData data) {
        this.data = data;
        List<Arc> arcs = data.arcs();
        double narrowest = arcs.stream().mapToDouble(Arc::width).min().orElseThrow();
        lambda = new double[(int) Math.max(FEWEST_ANGLES, Math.min(MOST_ANGLES, Math.rint(Circle.TURN / narrowest)))];
        gain = new double[lambda.length];
        double[] counts = arcs.stream().mapToDouble(Arc::count).toArray();
        double[] shrinkage = arcs.stream().mapToDouble(Arc::shrinkage).toArray();
        double[] sines = new double[counts.length];
        for (int j = 0; j < lambda.length; j++) {
            for (int k = 0; k < sines.length; k++) {
                sines[k] = shrinkage[k] * Math.sin(arcs.get(k).centre() - angle(j));
            }
            lambda[j] = bestLambda(counts, sines);
            for (int k = 0; k < sines.length; k++) {
                gain[j] += counts[k] * Math.log(1 + lambda[j] * sines[k]);
            }
        }
    }

    private double angle(int j) {
        return Math.PI * j / lambda.length;
    }

    /** Maximises a concave function by Newton's method inside a shrinking bracket. */
    private static double bestLambda(double[] counts, double[] sines) {
        double low = -1;
        double high = 1;
        double at = 0;
        for (int steps = 0; steps < 12; steps++) {
            double slope = 0;
            double curve = Double.MIN_NORMAL;
            for (int k = 0; k < counts.length; k++) {
                double term = sines[k] / (1 + at * sines[k]);
                slope += counts[k] * term;
                curve += counts[k] * term * term;
            }
            low = slope > 0 ? at : low;
            high = slope > 0 ? high : at;
            double next = at + slope / curve;
            if (Math.abs(next - at) < 1e-5) {
                break;
            }
            at = next > low && next < high ? next : 0.1 * at + 0.9 * (slope > 0 ? high : low);
        }
        return at;
    }

    /** Returns the symmetric model's estimate, were each row at its arc's centre, for these two coordinates. */
    static double[] symmetric(GgssvmData data, double shape, double power) {
        double[] point = new double[SIZE];
        point[SHAPE] = shape;
        point[POWER] = power;
        double gamma = GgssvmLikelihood.gamma(point);
        double top = Double.NEGATIVE_INFINITY;
        for (Arc arc : data.arcs()) {
            for (int i = 0; i < arc.weight().length; i++) {
                top = Math.max(top, typical(arc, i, data.spread()));
            }
        }
        double total = 0;
        double north = 0;
        double east = 0;
        for (Arc arc : data.arcs()) {
            double sum = 0;
            for (int i = 0; i < arc.weight().length; i++) {
                sum += arc.weight()[i] * Math.exp(gamma * (typical(arc, i, data.spread()) - top));
            }
            total += sum;
            north += sum * arc.shrinkage() * Math.cos(arc.centre());
            east += sum * arc.shrinkage() * Math.sin(arc.centre());
        }
        double resultant = Math.hypot(north, east) / total;
        point[MU] = Circle.wrap(Math.atan2(east, north));
        point[KAPPA] = UnitDisc.d(1 - resultant);
        double s = GgssvmLikelihood.ratio(point);
        point[RATE] = (Math.log(data.total() * s / ((1 + s) * total * meanH(point))) - gamma * top)
                / GgssvmLikelihood.stretch(point);
        return point;
    }

    private static double typical(Arc arc, int i, double spread) {
        double lower = arc.lower()[i];
        double upper = arc.upper()[i];
        if (Double.isInfinite(upper)) {
            return Double.isInfinite(lower) ? 0 : lower + spread / 2;
        }
        return Math.max(upper - spread / 2, (lower + upper) / 2);
    }

    /**
     * Returns starts about a symmetric maximum: the highest peaks of the approximate profile in &mu;, the best first.
     *
     * @param curvature minus the second derivative in &mu; at the maximum
     */
    List<double[]> skewed(double[] maximum, double curvature) {
        int size = lambda.length;
        double[] profile = new double[size];
        for (int j = 0; j < size; j++) {
            double sine = Math.sin(angle(j) - maximum[MU]);
            profile[j] = gain[j] - data.total() / 2 * Math.log1p(Math.max(0, curvature) / data.total() * sine * sine);
        }
        double top = Arrays.stream(profile).max().orElseThrow();
        List<Integer> peaks = new ArrayList<>();
        for (int j = 0; j < size; j++) {
            int before = (j + size - 1) % size;
            int after = (j + 1) % size;
            // Where lambda meets its bound the true profile may have a low peak that this one shows as a shoulder.
            boolean shoulder = bounded(j) && profile[j] > top - NEAR_TOP
                    && !bounded(profile[before] > profile[after] ? before : after);
            if (shoulder || profile[j] > profile[after] && profile[j] >= profile[before]) {
                peaks.add(j);
            }
        }
        peaks.sort(Comparator.comparingDouble(j -> -profile[j]));
        List<double[]> starts = new ArrayList<>();
        for (int j : peaks.subList(0, Math.min(MOST_PEAKS, peaks.size()))) {
            double[] start = maximum.clone();
            double along = Math.cos(angle(j) - maximum[MU]);
            start[MU] = along < 0 ? angle(j) + Math.PI : angle(j);
            start[LAMBDA] = along < 0 ? -lambda[j] : lambda[j];
            start[KAPPA] = Math.min(maximum[KAPPA], UnitDisc.d(1 - Math.tanh(maximum[KAPPA]) * Math.abs(along)));
            // Left at the maximum's rate, a start lies so low that its first step can lead to another maximum.
            start[RATE] += Math.log(meanH(maximum) / meanH(start)) / GgssvmLikelihood.stretch(start);
            starts.add(start);
        }
        return starts;
    }

    private boolean bounded(int j) {
        return Math.abs(lambda[j]) > 0.999;
    }

    /** Returns the mean of h, weighted by x^&gamma;, in data for which a point's &kappa; is the symmetric estimate. */
    private static double meanH(double[] point) {
        return 1 - Math.tanh(GgssvmLikelihood.kappa(point)) * Math.tanh(point[KAPPA]);
    }
}
