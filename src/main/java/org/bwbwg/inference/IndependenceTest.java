package org.bwbwg.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bwbwg.data.Cells;
import org.bwbwg.data.NoFitException;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Tally;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.internal.diagnostics.FittedRows;
import org.bwbwg.internal.family.Families;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.resampling.Replicates;
import org.bwbwg.internal.resampling.SeriesRotation;
import org.bwbwg.internal.summary.CellTables;
import org.bwbwg.model.Progress;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/**
 * The likelihood-ratio test of d = 0, that is, of independence of direction and magnitude, for a joint BWBWG fit or a
 * regression. Both are tested by the likelihood of x given the direction. In the joint likelihood d also shapes the
 * sectors' frequencies, so its ratio would take an unusual wind rose for dependence.
 *
 * <pre>{@code
 * double p = IndependenceTest.chiSquared(fit, sample.tally()).pValue();
 * }</pre>
 *
 * @param statistic twice the log-likelihood that dependence gains
 * @param df 2: both d and mu vanish under independence
 * @param pValue the chance of so large a statistic under independence
 * @param method how the p-value was found, in words
 * @param notices what in the data makes that p-value too small
 */
public record IndependenceTest(double statistic, int df, double pValue, String method, List<Notice> notices) {
    private static final String TITLE = "Likelihood-ratio test of independence, ";
    private static final String PERMUTATIONS = "permutations";
    private static final int FEW_ROWS = 100;
    private static final int MOST_ROWS = 10_000_000;

    /** Refers the statistic to the chi-squared law. The rows must be independent of one another, and not too few. */
    public static IndependenceTest chiSquared(Fit fit, Tally tally) {
        double statistic = statistic(fit, tally);
        List<Notice> notices = new ArrayList<>(serial(fit));
        if (notices.isEmpty() && fit.nobs() < FEW_ROWS) {
            notices.add(new Notice(Notice.Category.FIT, "With only " + Text.count(fit.nobs())
                    + " rows the chi-squared p-value is too small. Use method=\"permutation\"."));
        }
        return new IndependenceTest(statistic, 2, Math.exp(-statistic / 2), TITLE + "chi-squared approximation",
                List.copyOf(notices));
    }

    private static List<Notice> serial(Fit fit) {
        double lag = fit.observed().serialCorrelation();
        return lag == 0 ? List.of() : List.of(new Notice(Notice.Category.FIT, "The residuals are serially correlated ("
                + Text.fixed(lag, 2) + " at lag 1), so this p-value is likely too small. Use method=\"shift\"."));
    }

    /** Refits with the directions shuffled against the magnitudes, which is exact for few rows too. */
    public static IndependenceTest permutation(Fit fit, Sample sample, int replicates, long seed, Progress progress) {
        Replicates.check(replicates, 1);
        return resample(fit, sample, PERMUTATIONS, replicates, progress, (sectors, replicate) -> {
            SplittableRandom random = Parallel.stream(seed, replicate);
            int[] shuffled = new int[sectors.length];
            for (int i = 0; i < sectors.length; i++) {
                int j = random.nextInt(i + 1);
                shuffled[i] = shuffled[j];
                shuffled[j] = sectors[i];
            }
            return shuffled;
        });
    }

    /**
     * Refits with the series of directions rotated in time against that of magnitudes, which keeps the serial
     * correlation of each. Calms and gaps stay in their places. Several series are each rotated within themselves, by
     * the same share of their length, so that a difference between stations is not taken for dependence. Where there
     * are no more rotations than replicates, each is used once.
     */
    public static IndependenceTest shift(Fit fit, Sample sample, int replicates, long seed, Progress progress) {
        Replicates.check(replicates, 1);
        SeriesRotation rotation = new SeriesRotation(sample.timeline());
        int shifts = rotation.longest() - 1;
        return resample(fit, sample, "shifts", Math.min(replicates, shifts), progress, (sectors, replicate) ->
                rotation.apply(sectors, shifts <= replicates ? replicate + 1
                        : Parallel.stream(seed, replicate).nextInt(shifts + 1)));
    }

    /** One way of breaking the link between the columns. */
    private interface Rearrangement {
        int[] apply(int[] sectors, int replicate);
    }

    private static IndependenceTest resample(Fit fit, Sample sample, String kind, int replicates,
            Progress progress, Rearrangement rearrangement) {
        double statistic = statistic(fit, sample.tally());
        int[] rows = repeatedRows(sample);
        int[] sectors = IntStream.of(rows).map(sample::sector).toArray();
        double[] lower = IntStream.of(rows).mapToDouble(sample::lower).toArray();
        double[] upper = fit.observed().intervals() ? IntStream.of(rows).mapToDouble(sample::upper).toArray() : null;
        // Both margins stay as they are, and so does the fit under independence: only the full fit is redone.
        RegressionModel model = regression(fit);
        double seen = model.estimate(sample.exactCells()).logLikelihood();
        double reached = seen - 1e-8 - 1e-11 * Math.abs(seen);
        List<Boolean> asLarge = Parallel.map(replicates, replicate -> {
            int[] moved = rearrangement.apply(sectors, replicate);
            Cells cells = sample.weighted() ? CellTables.of(fit.m(), moved, lower, upper, null, fit.truncation())
                    : sample.cellsWithSectors(moved);
            try {
                return model.estimate(cells).logLikelihood() >= reached;
            } catch (NoFitException unbounded) {
                return true;
            }
        }, done -> progress.report(done, replicates));
        double pValue = (1.0 + asLarge.stream().filter(Boolean::booleanValue).count()) / (1 + replicates);
        return new IndependenceTest(statistic, 2, pValue, TITLE + Text.count(replicates) + " " + kind,
                kind.equals(PERMUTATIONS) ? serial(fit) : List.of());
    }

    /** Returns each row's index as often as its weight says. */
    private static int[] repeatedRows(Sample sample) {
        if (sample.weighted() && sample.tally().cells().total() > MOST_ROWS) {
            throw new BadInputException("The weights stand for more than the limit of " + Text.count(MOST_ROWS)
                    + " rows that can be rearranged. Use method=\"chi2\".");
        }
        return IntStream.range(0, sample.size()).flatMap(i -> {
            if (sample.weight(i) != Math.rint(sample.weight(i))) {
                throw new BadInputException("weights has " + Text.plain(sample.weight(i))
                        + ", but only whole rows can be rearranged. Use method=\"chi2\".");
            }
            return IntStream.range(0, (int) sample.weight(i)).map(copy -> i);
        }).toArray();
    }

    private static double statistic(Fit fit, Tally tally) {
        RegressionModel model = regression(fit);
        Cells cells = tally.cells();
        FittedRows.require(fit, cells);
        return Math.max(0, 2 * (model.estimate(cells).logLikelihood()
                - model.withoutDependence().estimate(cells).logLikelihood()));
    }

    private static RegressionModel regression(Fit fit) {
        return Families.of(fit.model()).regression(fit.model()).orElseThrow(() -> new BadInputException(
                "The independence test takes a fit of fit_bwbwg or fit_bwbwg_regression, but this is a fit of \""
                + fit.model().name() + "\"."));
    }

    @Override
    public String toString() {
        return method + "\nstatistic = " + Text.significant(statistic, 5) + ", df = " + df + ", p-value "
                + (pValue < 1e-300 ? "< 1e-300" : "= " + Text.significant(pValue, 3));
    }
}
