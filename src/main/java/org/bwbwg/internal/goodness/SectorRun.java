package org.bwbwg.internal.goodness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bwbwg.data.Cells;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.resampling.Multinomial;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.Logs;
import org.bwbwg.numerics.Parallel;

/**
 * One sector, or neighbours that are pooled to expect enough rows, with its classes of x. Both come from the fit and
 * not from where the rows fell, as a chi-squared test requires.
 *
 * @param sectors the sectors, clockwise
 * @param edges the ends of the classes, from the calm threshold or 0 up to infinity
 */
public record SectorRun(int[] sectors, double[] edges) {
    private static final int MOST_CLASSES = 10;
    /** Moving an edge to an allowed cut may shrink a class to this share of the count that was aimed at. */
    private static final double SHRUNK = 0.6;

    /**
     * Divides the cylinder.
     *
     * @param least the count that each class should expect
     * @param pooling whether neighbours may be pooled; if not, sectors without rows are left out
     */
    public static List<SectorRun> of(Fit fit, ClassBoundaries cuts, double least, boolean pooling) {
        double[] expected = Arrays.stream(fit.expectedShares()).map(share -> share * fit.nobs()).toArray();
        // With many sectors, runs grow with the rows, or a smooth misfit would drown in the degrees of freedom.
        List<int[]> runs = pooling ? pool(expected, Math.max(2 * least, 0.7 * Math.sqrt(fit.nobs())))
                : IntStream.range(0, fit.m()).filter(k -> expected[k] > 0).mapToObj(k -> new int[] {k}).toList();
        return runs.stream().sorted(Comparator.comparingInt(sectors -> sectors[0]))
                .map(sectors -> classify(fit, sectors, expected, cuts, least)).toList();
    }

    /** Starts at the likeliest sector, so that turning the directions changes nothing. */
    private static List<int[]> pool(double[] expected, double enough) {
        int m = expected.length;
        int first = 0;
        for (int k = 0; k < m; k++) {
            first = expected[k] > expected[first] * (1 + 1e-9) ? k : first;
        }
        double toCome = Arrays.stream(expected).sum();
        double sum = 0;
        List<int[]> runs = new ArrayList<>();
        for (int k = first, from = first; k < first + m; k++) {
            sum += expected[k % m];
            toCome -= expected[k % m];
            if (k == first + m - 1 || Math.min(sum, toCome) >= enough * (1 - 1e-9)) {
                runs.add(IntStream.rangeClosed(from, k).map(j -> j % m).toArray());
                from = k + 1;
                sum = 0;
            }
        }
        return runs;
    }

    private static SectorRun classify(Fit fit, int[] sectors, double[] expected, ClassBoundaries cuts, double least) {
        int[] used = Arrays.stream(sectors).filter(k -> expected[k] > 0).toArray();
        MagnitudeDistribution[] laws = Arrays.stream(used).mapToObj(fit.distribution()::magnitude)
                .toArray(MagnitudeDistribution[]::new);
        double[] logSeen = Arrays.stream(laws).mapToDouble(law -> law.logSurvival(fit.truncation())).toArray();
        double total = Arrays.stream(used).mapToDouble(k -> expected[k]).sum();
        int classes = (int) Math.min(MOST_CLASSES, total / least + 1e-9);
        double[] edges = new double[MOST_CLASSES + 1];
        edges[0] = fit.truncation();
        int size = 1;
        double beyondLast = total;
        for (int j = 1; j < classes; j++) {
            Parallel.checkInterrupt();
            // The classes need only be about equally likely, so the sectors' quantiles are averaged.
            double logWish = 0;
            for (int i = 0; i < used.length; i++) {
                logWish += expected[used[i]] / total
                        * Math.log(laws[i].quantileOfLog(logSeen[i] + Math.log1p(-(double) j / classes), false));
            }
            double cut = cuts.near(Math.exp(logWish));
            double beyond = 0;
            for (int i = 0; i < used.length; i++) {
                beyond += expected[used[i]] * Math.exp(laws[i].logSurvival(cut) - logSeen[i]);
            }
            if (Math.min(beyond, beyondLast - beyond) >= SHRUNK * least) {
                edges[size++] = cut;
                beyondLast = beyond;
            }
        }
        edges[size] = Double.POSITIVE_INFINITY;
        return new SectorRun(sectors, Arrays.copyOf(edges, size + 1));
    }

    public int classes() {
        return edges.length - 1;
    }

    /** Returns the probability of each class in one sector, given that x reaches the first edge. */
    double[] shares(MagnitudeDistribution law) {
        double[] shares = new double[classes()];
        double logSeen = law.logSurvival(edges[0]);
        double beyond = 1;
        for (int j = 0; j < shares.length; j++) {
            double next = Math.exp(law.logSurvival(edges[j + 1]) - logSeen);
            shares[j] = beyond - next;
            beyond = next;
        }
        return shares;
    }

    /** Returns the count that each class expects, when the sectors expect these numbers of rows. */
    double[] expected(CylindricalDistribution distribution, double[] rows) {
        double[] expected = new double[classes()];
        for (int k : sectors) {
            double[] shares = rows[k] > 0 ? shares(distribution.magnitude(k)) : new double[0];
            for (int j = 0; j < shares.length; j++) {
                expected[j] += rows[k] * shares[j];
            }
        }
        return expected;
    }

    /** Counts the rows in each class. Rows whose own interval spans an edge are dealt out at random, by the fit. */
    public double[] observed(Cells cells, CylindricalDistribution distribution, SplittableRandom random) {
        double[] observed = new double[classes()];
        for (int k : sectors) {
            int first = 0;
            for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                // Neighbouring rounded values meet at an end that each computes with a rounding error of its own.
                double slack = 1e-9 * (cells.typical(i) - cells.lower(i));
                while (edges[first + 1] <= cells.lower(i) + slack) {
                    first++;
                }
                if (cells.upper(i) - slack <= edges[first + 1]) {
                    observed[first] += cells.weight(i);
                    continue;
                }
                double[] logMasses = new double[classes()];
                for (int j = 0; j < logMasses.length; j++) {
                    double lower = Math.max(edges[j], cells.lower(i));
                    double upper = Math.min(edges[j + 1], cells.upper(i));
                    logMasses[j] = lower < upper ? distribution.magnitude(k).logProbability(lower, upper)
                            : Double.NEGATIVE_INFINITY;
                }
                double draws = Math.ceil(cells.weight(i));
                double[] dealt = Multinomial.draw(draws, Logs.shares(logMasses), random);
                for (int j = 0; j < dealt.length; j++) {
                    observed[j] += dealt[j] * cells.weight(i) / draws;
                }
            }
        }
        return observed;
    }
}
