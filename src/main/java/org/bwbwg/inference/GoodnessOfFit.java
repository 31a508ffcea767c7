package org.bwbwg.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Gamma;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Tally;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.diagnostics.FittedRows;
import org.bwbwg.internal.family.Families;
import org.bwbwg.internal.goodness.AdjustedPearson;
import org.bwbwg.internal.goodness.ClassBoundaries;
import org.bwbwg.internal.goodness.GoodnessReport;
import org.bwbwg.internal.goodness.SectorRun;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/**
 * A chi-squared test of any fit against the counts by sector and class of x, which allows for the estimated parameters.
 * A regression is tested given the sector counts. The rows are taken as independent, and weights as counts.
 *
 * <pre>{@code
 * GoodnessOfFit test = GoodnessOfFit.of(fit, sample, 1);
 * double p = test.pValue();
 * }</pre>
 *
 * @param fit the fit that was tested
 * @param statistic Pearson's statistic, less the part that a small change of the estimates would remove
 * @param df its degrees of freedom
 * @param table the observed and expected counts
 */
public record GoodnessOfFit(Fit fit, double statistic, int df, List<Cell> table) {
    /** The counts that a class should expect: the first that leaves enough degrees of freedom, or else the last. */
    private static final double[] LEAST_EXPECTED = {5, 3, 2};
    private static final int ENOUGH_DEGREES = 8;

    /**
     * One class of x in one sector, or in a run of sectors that were pooled to expect enough rows.
     *
     * @param firstSector the sector, or the first of the run
     * @param lastSector the last of the run, clockwise
     * @param lower the lower end of the class
     * @param upper its upper end, infinite for the last
     * @param observed the rows in it
     * @param expected the rows that the fit expects in it
     */
    public record Cell(int firstSector, int lastSector, double lower, double upper, double observed, double expected) {
        /** Returns Pearson's residual. */
        public double residual() {
            return (observed - expected) / Math.sqrt(expected);
        }
    }

    /**
     * Tests a fit against the rows that it was fitted to.
     *
     * @param seed matters only where the rows' own classes overlap, and must be dealt out to the table's at random
     * @throws IllegalArgumentException if the rows are others, or too few to leave a degree of freedom
     */
    public static GoodnessOfFit of(Fit fit, Sample sample, long seed) {
        return of(fit, sample.exactCells(), false, seed);
    }

    /** As {@link #of(Fit, Sample, long)}, for the tally of a summary. The classes end where its bins do. */
    public static GoodnessOfFit of(Fit fit, Tally tally, long seed) {
        return of(fit, tally.cells(), Double.isFinite(tally.accurateShape()), seed);
    }

    private static GoodnessOfFit of(Fit fit, Cells cells, boolean binned, long seed) {
        Families.requireIndependentRows(fit, "The test of fit", "Look at its one-step residuals instead.");
        FittedRows.require(fit, cells);
        ClassBoundaries cuts = new ClassBoundaries(cells, binned);
        List<SectorRun> runs = null;
        AdjustedPearson pearson = null;
        for (double least : LEAST_EXPECTED) {
            List<SectorRun> finer = SectorRun.of(fit, cuts, least, !AdjustedPearson.separate(fit));
            AdjustedPearson next = new AdjustedPearson(fit, finer);
            if (pearson == null || next.degreesOfFreedom() > pearson.degreesOfFreedom()) {
                runs = finer;
                pearson = next;
            }
            if (pearson.degreesOfFreedom() >= ENOUGH_DEGREES) {
                break;
            }
        }
        if (pearson.degreesOfFreedom() < 1) {
            throw new BadInputException("Too few rows or classes to test this fit: its parameters can match any"
                    + " table of these " + Text.count(fit.nobs()) + " rows, so no degree of freedom is left. Use more"
                    + " rows, more classes of x or a simpler model. Weights must be counts here, not shares.");
        }
        SplittableRandom random = Parallel.stream(seed, 0);
        double[][] observed = new double[runs.size()][];
        List<Cell> table = new ArrayList<>();
        for (int i = 0; i < observed.length; i++) {
            SectorRun run = runs.get(i);
            observed[i] = run.observed(cells, fit.distribution(), random);
            for (int j = 0; j < run.classes(); j++) {
                table.add(new Cell(run.sectors()[0], run.sectors()[run.sectors().length - 1], run.edges()[j],
                        run.edges()[j + 1], observed[i][j], pearson.expected[i][j]));
            }
        }
        return new GoodnessOfFit(fit, pearson.statistic(observed), pearson.degreesOfFreedom(), List.copyOf(table));
    }

    /** Returns the probability of so large a statistic if the model is right. */
    public double pValue() {
        return Gamma.regularizedGammaQ(df / 2.0, Math.min(statistic, 1e12) / 2);
    }

    /** Returns the test's name. */
    public String method() {
        return "Chi-squared test of fit, allowing for the estimates";
    }

    @Override
    public String toString() {
        return GoodnessReport.of(this);
    }
}
