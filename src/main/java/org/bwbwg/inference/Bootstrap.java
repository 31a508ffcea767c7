package org.bwbwg.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.bwbwg.data.NoFitException;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Interval;
import org.bwbwg.fit.Parameter;
import org.bwbwg.internal.diagnostics.FittedRows;
import org.bwbwg.internal.family.Families;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.resampling.BlockLength;
import org.bwbwg.internal.resampling.BootstrapDistribution;
import org.bwbwg.internal.resampling.BootstrapReport;
import org.bwbwg.internal.resampling.Refits;
import org.bwbwg.internal.resampling.ReplicateCovariance;
import org.bwbwg.internal.resampling.Replicates;
import org.bwbwg.internal.resampling.Resampler;
import org.bwbwg.model.Progress;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/**
 * A fit's uncertainty, measured by refitting its model to resampled rows. For a time series resample blocks of
 * consecutive steps, which never reach across a long gap or from one series into the next. The same seed gives
 * the same result on any number of threads.
 *
 * <pre>{@code
 * Bootstrap resampled = Bootstrap.of(fit, sample, 999, Bootstrap.Block.AUTO, 1, Progress.NONE);
 * Interval shape = resampled.interval("gamma", 0.95);
 * }</pre>
 *
 * <p>Each resample chooses alpha and epsilon afresh, unless the fit fixed them. Mu is measured from alpha and turns by
 * &pi; with epsilon, so its error and interval include those choices.
 */
public final class Bootstrap {
    private final Fit fit;
    private final double[][] estimates;
    private final double[][] counts;
    private final Refits refits;
    private final int block;
    private final double rows;
    private final List<Notice> notices = new ArrayList<>();

    /** How many consecutive rows are drawn together. */
    public static final class Block {
        /** Single rows, which is right where they are independent. A weight counts as so many rows. */
        public static final Block NONE = new Block(1);
        /** As many as the serial correlation of the rows asks for. */
        public static final Block AUTO = new Block(0);

        private final int length;

        private Block(int length) {
            this.length = length;
        }

        /**
         * Returns blocks of so many rows.
         *
         * @throws IllegalArgumentException unless that is 1 or more
         */
        public static Block of(int length) {
            if (length < 1) {
                throw new BadInputException("block is " + length
                        + ", but it must be a number of rows, 1 or more, or \"auto\".");
            }
            return new Block(length);
        }
    }

    /**
     * How often a discrete parameter took a value.
     *
     * @param parameter such as {@code "alpha"}
     * @param value the value
     * @param share of the replicates that could be fitted
     */
    public record Choice(String parameter, int value, double share) {
    }

    /**
     * Puts a bootstrap together from its parts, as when one was stored.
     *
     * @param estimates as {@link #estimates()} gave them; the array is not copied
     * @param block as {@link #block()} gave it
     * @param rows as {@link #rows()} gave it
     */
    public Bootstrap(Fit fit, double[][] estimates, int block, double rows) {
        this(fit, estimates, null, block, rows);
    }

    /** Also takes what {@link #counts()} gave, or null. Without them, intervals hold the share of calms fixed. */
    public Bootstrap(Fit fit, double[][] estimates, double[][] counts, int block, double rows) {
        this.fit = fit;
        this.estimates = estimates;
        this.counts = counts;
        refits = new Refits(fit, estimates, counts, block, rows);
        this.block = block;
        this.rows = rows;
    }

    /**
     * Refits the fit's model to resamples of the rows that it was fitted to, on all cores.
     *
     * @param replicates the number of resamples, from 2 to a million
     * @throws IllegalArgumentException if a block is longer than half the rows, or hardly any resample can be fitted
     */
    public static Bootstrap of(Fit fit, Sample sample, int replicates, Block block, long seed, Progress progress) {
        Replicates.check(replicates, 2);
        Families.requireIndependentRows(fit, "Refitting resampled rows", "Its own standard errors allow for that. For"
                + " intervals of wind figures, resample a fit of fit_bwbwg_mixture in blocks.");
        FittedRows.require(fit, sample.tally().cells());
        if (block.length > Math.max(1, sample.size() / 2)) {
            throw new BadInputException("block is " + Text.count(block.length) + ", but it can be at most half"
                    + " of the " + Text.count(sample.size()) + " usable rows. Try a shorter one, or \"auto\".");
        }
        double wanted = block == Block.AUTO ? BlockLength.wanted(fit, sample) : block.length;
        int length = (int) (block == Block.AUTO ? Math.min(wanted, BlockLength.longest(sample.size())) : wanted);
        Resampler resampler = new Resampler(fit, sample, length);
        progress.report(0, replicates);
        double[][] counts = new double[replicates][];
        List<double[]> found = Parallel.map(replicates, i -> {
            try {
                Resampler.Resample resample = resampler.draw(Parallel.stream(seed, i));
                counts[i] = resample.counts();
                return Refits.row(fit, resample.cells());
            } catch (NoFitException noUsableRow) {
                counts[i] = new double[Resampler.COUNTS];
                return Refits.failedRow(fit);
            }
        }, done -> progress.report(done, replicates));
        Bootstrap result = new Bootstrap(fit, found.toArray(new double[0][]), counts, length, resampler.units());
        if (replicates - result.failed() < 2) {
            throw new BadInputException(Text.count(result.failed()) + " of the " + Text.count(replicates)
                    + " resamples could not be fitted. The rows are too few for this model; try a simpler one.");
        }
        result.advise(wanted > 2 * length, length > 1 && sample.weighted());
        return result;
    }

    private void advise(boolean tooShort, boolean weightedBlocks) {
        if (failed() > 0) {
            notices.add(new Notice(Notice.Category.CONVERGENCE, Text.count(failed()) + " of the "
                    + Text.count(refits.size()) + " resamples could not be fitted and are left out. If they are"
                    + " many, the intervals are too narrow; use more rows or a simpler model."));
        }
        if (tooShort) {
            notices.add(new Notice(Notice.Category.FIT, "The series is short for how long its rows stay correlated, so"
                    + " even these intervals are too narrow. Use a longer series. If the rows are sorted by anything"
                    + " but time, leave block out."));
        }
        if (weightedBlocks) {
            notices.add(new Notice(Notice.Category.FIT, "In a block each row keeps its weight and counts as one step in"
                    + " time. If the rows are a frequency table, leave block out."));
        }
    }

    /** Returns the fit that was resampled. */
    public Fit fit() {
        return fit;
    }

    /** Returns the number of consecutive rows that were drawn together; 1 for single rows. */
    public int block() {
        return block;
    }

    /** Returns the number of rows, or for blocks of steps in time, that each resample is drawn from. */
    public double rows() {
        return rows;
    }

    /** Returns the names of the columns of {@link #estimates()}: the continuous parameters, then the discrete. */
    public List<String> columns() {
        return refits.columns();
    }

    /** Returns each replicate's own estimates, with NaN for one that is undefined and throughout where it failed. */
    public double[][] estimates() {
        return copy(estimates);
    }

    /**
     * Returns for each replicate its numbers of used rows, of calms and of rows without a direction, and the mean x of
     * the last as a multiple of that in the data. It is empty for a bootstrap that was put together without them.
     */
    public Optional<double[][]> counts() {
        return Optional.ofNullable(counts).map(Bootstrap::copy);
    }

    private static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns the number of resamples whose likelihood had no maximum, or whose fit did not converge. */
    public int failed() {
        return refits.failed();
    }

    /** Returns what the user should be warned of. */
    public List<Notice> notices() {
        return List.copyOf(notices);
    }

    /**
     * Returns a continuous parameter's standard deviation over the replicates, circular for an angle. Where some are
     * infinite, as d can be, it is half the width of the central 68%.
     */
    public double standardError(String name) {
        return refits.spread(fit.parameter(name)).deviation();
    }

    /**
     * Returns the covariance matrix of the continuous parameters, with the squares of {@link #standardError} on its
     * diagonal. The covariances of a parameter that is infinite in some replicate are NaN.
     */
    public double[][] covariance() {
        return ReplicateCovariance.of(fit.parameters(), estimates(), this::standardError);
    }

    /**
     * Returns a continuous parameter's interval, widened for the number of blocks. For a positive one, such as beta or
     * gamma, it is symmetric on the log scale; for the others it runs between percentiles, an angle's round the circle.
     */
    public Interval interval(String name, double level) {
        Parameter parameter = fit.parameter(name);
        BootstrapDistribution spread = refits.spread(parameter);
        return parameter.range() == Parameter.Range.POSITIVE
                ? spread.around(parameter.estimate(), refits.tail(level)) : spread.interval(refits.tail(level));
    }

    /** Returns the interval of every continuous parameter. */
    public List<Interval> intervals(double level) {
        return fit.parameters().stream().map(parameter -> interval(parameter.name(), level)).toList();
    }

    /** Returns how often each alpha and epsilon won. */
    public List<Choice> choices() {
        List<Choice> choices = new ArrayList<>();
        for (String name : fit.estimate().choices().keySet()) {
            double[] values = refits.column(name);
            Map<Integer, Double> counts = new TreeMap<>();
            Arrays.stream(values).forEach(value -> counts.merge((int) value, 1.0, Double::sum));
            counts.forEach((value, count) -> choices.add(new Choice(name, value, count / values.length)));
        }
        return choices;
    }

    @Override
    public String toString() {
        return BootstrapReport.of(this, refits);
    }
}
