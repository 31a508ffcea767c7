package org.bwbwg.internal.goodness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Parameter;
import org.bwbwg.internal.estimation.WaldInterval;
import org.bwbwg.internal.family.Families;
import org.bwbwg.internal.family.Roles;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.numerics.Cholesky;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Projection;

/**
 * Pearson's statistic less the part that a small change of the estimates would remove: Dzhaparidze and Nikulin's
 * statistic (1974). Pearson's own has no chi-squared law when the estimates come from the rows and not from the table.
 * What is left of it has one, with a degree of freedom less for each direction that was removed, whatever the model.
 */
public final class AdjustedPearson {
    private static final double STEP = 1e-5;

    /** The expected counts, by run and class. */
    public final double[][] expected;
    private final Fit fit;
    private final List<SectorRun> runs;
    private final boolean given;
    /** By run, the lower Cholesky factor of its counts' covariance. */
    private final Cholesky[] roots;
    private final double[] counts;
    /** The runs that share parameters, each set with the directions in which those move its counts. */
    private final List<int[]> blocks = new ArrayList<>();
    private final List<Projection> spans = new ArrayList<>();

    public AdjustedPearson(Fit fit, List<SectorRun> runs) {
        this.fit = fit;
        this.runs = runs;
        counts = fit.observed().counts();
        // Free frequencies match the sector counts exactly, so those counts are as good as given.
        given = fit.model().conditional() || separate(fit);
        expected = expected(fit.distribution());
        roots = new Cholesky[runs.size()];
        Arrays.setAll(roots, this::root);
        List<double[][]> slopes = new ArrayList<>();
        if (separate(fit)) {
            // No sector depends on another's parameters, so all scales can move at once, and all shapes.
            slopes.add(slope(Roles.places(fit, Parameter.Role.SCALE)));
            slopes.add(slope(Roles.places(fit, Parameter.Role.SHAPE)));
            IntStream.range(0, runs.size()).forEach(run -> blocks.add(new int[] {run}));
        } else {
            if (!given) {
                // The total is fixed.
                slopes.add(expected);
            }
            IntStream.range(0, fit.parameters().size()).forEach(i -> slopes.add(slope(i)));
            // With few rows or many sectors, the choice of alpha fits the counts as a continuous parameter would.
            Roles.alphas(fit).forEach(alpha -> slopes.add(difference(turned(alpha, 1), turned(alpha, -1))));
            blocks.add(IntStream.range(0, runs.size()).toArray());
        }
        for (int[] block : blocks) {
            Projection span = new Projection();
            slopes.forEach(slope -> span.add(standardised(slope, block)));
            spans.add(span);
        }
    }

    /** Tells whether each sector has parameters of its own. */
    public static boolean separate(Fit fit) {
        return Families.of(fit.model()).separateSectors();
    }

    public int degreesOfFreedom() {
        return IntStream.range(0, runs.size()).map(this::size).sum()
                - spans.stream().mapToInt(Projection::rank).sum();
    }

    public double statistic(double[][] observed) {
        double[][] residuals = difference(observed, expected);
        return IntStream.range(0, blocks.size())
                .mapToDouble(i -> spans.get(i).squaredDistance(standardised(residuals, blocks.get(i)))).sum();
    }

    private double[][] expected(CylindricalDistribution distribution) {
        Parallel.checkInterrupt();
        double[] rows = given ? counts
                : Arrays.stream(distribution.directionPmfAbove(fit.truncation())).map(p -> p * fit.nobs()).toArray();
        return runs.stream().map(run -> run.expected(distribution, rows)).toArray(double[][]::new);
    }

    /** Returns how the expected counts move with some parameters. One on a boundary was not fitted, and stays. */
    private double[][] slope(int... moving) {
        double[] up = fit.estimate().values();
        double[] down = up.clone();
        for (int i : moving) {
            Parameter parameter = fit.parameters().get(i);
            double step = parameter.status() == Parameter.Status.FREE
                    ? STEP * WaldInterval.distanceToBound(parameter) : 0;
            up[i] += step;
            down[i] -= step;
        }
        return difference(expected(fit.distributionAt(up)), expected(fit.distributionAt(down)));
    }

    /** Returns the expected counts with an alpha moved by some sectors. */
    private double[][] turned(String alpha, int by) {
        Estimate at = fit.estimate();
        Map<String, Integer> choices = new HashMap<>(at.choices());
        choices.put(alpha, Math.floorMod(choices.get(alpha) + by, fit.m()));
        return expected(fit.model().distribution(new Estimate(at.m(), choices, at.parameters(), at.covariance(),
                at.logLikelihood(), at.parameterCount(), at.converged(), at.notices(), at.details()), at.values()));
    }

    private static double[][] difference(double[][] a, double[][] b) {
        double[][] difference = new double[a.length][];
        Arrays.setAll(difference, i -> IntStream.range(0, a[i].length).mapToDouble(j -> a[i][j] - b[i][j]).toArray());
        return difference;
    }

    /** Given the sector counts, a run's counts are a sum of multinomials, and its last class is redundant. */
    private Cholesky root(int index) {
        SectorRun run = runs.get(index);
        int size = size(index);
        double[][] covariance = new double[size][size];
        for (int k : given ? run.sectors() : new int[0]) {
            double count = counts[k];
            double[] shares = count > 0 ? run.shares(fit.distribution().magnitude(k)) : new double[size];
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    covariance[i][j] -= count * shares[i] * shares[j];
                }
            }
        }
        Cholesky root = new Cholesky(size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                root.set(i, j, covariance[i][j] + (i == j ? expected[index][i] : 0));
            }
        }
        root.factorWithFloor(size, 1e-9);
        return root;
    }

    /** Returns the number of a run's counts that are free to vary. */
    private int size(int run) {
        return runs.get(run).classes() - (given ? 1 : 0);
    }

    /** Rescales changes in the counts of some runs to be uncorrelated with variance 1, and lays them end to end. */
    private double[] standardised(double[][] changes, int[] block) {
        double[] all = new double[Arrays.stream(block).map(this::size).sum()];
        int at = 0;
        for (int run : block) {
            System.arraycopy(changes[run], 0, all, at, size(run));
            roots[run].whiten(all, at);
            at += size(run);
        }
        return all;
    }
}
