package org.bwbwg.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Interval;
import org.bwbwg.fit.Parameter;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Progress;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/**
 * A fit's uncertainty, measured by refitting its model to resampled rows. For a time series resample blocks of
 * consecutive rows. The same seed gives the same result on any number of threads.
 *
 * <pre>{@code
 * Bootstrap resampled = Bootstrap.of(fit, sample, 999, Bootstrap.Block.AUTO, 1, Progress.NONE);
 * Interval shape = resampled.interval("gamma", 0.95);
 * }</pre>
 *
 * <p>Mu is measured from alpha, and turns by &pi; when epsilon changes sign. So its standard error and interval take
 * each replicate's mu as it would read with the fit's own alpha and epsilon.
 */
public final class Bootstrap {
    private final Fit fit;
    private final double[][] estimates;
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
                throw new IllegalArgumentException("block is " + length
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
        this.fit = fit;
        this.estimates = estimates;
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
        checkRows(fit, sample.tally().cells());
        if (block.length > Math.max(1, sample.size() / 2)) {
            throw new IllegalArgumentException("block is " + Text.count(block.length) + ", but it can be at most half"
                    + " of the " + Text.count(sample.size()) + " usable rows. Try a shorter one, or \"auto\".");
        }
        double wanted = block == Block.AUTO ? BlockLength.wanted(fit, sample) : block.length;
        int length = (int) (block == Block.AUTO ? Math.min(wanted, BlockLength.longest(sample.size())) : wanted);
        Resampler resampler = new Resampler(fit, sample, length);
        progress.report(0, replicates);
        List<double[]> found = Parallel.map(replicates, i -> refit(fit, resampler.draw(Parallel.stream(seed, i))),
                done -> progress.report(done, replicates));
        Bootstrap result = new Bootstrap(fit, found.toArray(new double[0][]), length, resampler.units());
        if (replicates - result.failed() < 2) {
            throw new IllegalArgumentException(Text.count(result.failed()) + " of the " + Text.count(replicates)
                    + " resamples could not be fitted. The rows are too few for this model; try a simpler one.");
        }
        result.advise(wanted > 2 * length, length > 1 && sample.weighted());
        return result;
    }

    private static void checkRows(Fit fit, Cells cells) {
        fit.checkSectors(cells);
        if (!(Math.abs(cells.total() - fit.nobs()) <= 1e-9 * fit.nobs())) {
            throw new IllegalArgumentException("The data have " + Text.count(cells.total())
                    + " usable rows, but the fit"
                    + " has " + Text.count(fit.nobs()) + ". Give the data that were fitted.");
        }
    }

    private static double[] refit(Fit fit, Cells cells) {
        int size = fit.parameters().size();
        double[] row = new double[size + fit.estimate().choices().size()];
        Arrays.fill(row, Double.NaN);
        Estimate estimate;
        try {
            estimate = fit.model().reestimate(cells, fit.estimate());
        } catch (IllegalArgumentException noMaximum) {
            return row;
        }
        if (estimate.converged()) {
            for (int i = 0; i < size; i++) {
                Parameter parameter = estimate.parameters().get(i);
                row[i] = parameter.status() == Parameter.Status.UNIDENTIFIED ? Double.NaN : parameter.estimate();
            }
            for (int value : estimate.choices().values()) {
                row[size++] = value;
            }
        }
        return row;
    }

    private void advise(boolean tooShort, boolean weightedBlocks) {
        if (failed() > 0) {
            notices.add(new Notice(Notice.Category.CONVERGENCE, Text.count(failed()) + " of the "
                    + Text.count(estimates.length)
                    + " resamples could not be fitted and are left out. If they are many,"
                    + " the intervals are too narrow; use more rows or a simpler model."));
        }
        if (tooShort) {
            notices.add(new Notice(Notice.Category.FIT, "The series is short for how long its rows stay correlated, so"
                    + " even these intervals are too narrow. Use a longer series. If the rows are sorted by anything"
                    + " but"
                    + " time, leave block out."));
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

    /** Returns the number of rows in each resample. */
    public double rows() {
        return rows;
    }

    /** Returns the names of the columns of {@link #estimates()}: the continuous parameters, then the discrete. */
    public List<String> columns() {
        List<String> names = new ArrayList<>(fit.parameters().stream().map(Parameter::name).toList());
        names.addAll(fit.estimate().choices().keySet());
        return names;
    }

    /** Returns each replicate's own estimates, with NaN for one that is undefined and throughout where it failed. */
    public double[][] estimates() {
        return Arrays.stream(estimates).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns the number of resamples whose likelihood had no maximum, or whose fit did not converge. */
    public int failed() {
        return (int) Arrays.stream(estimates).filter(row -> !fitted(row)).count();
    }

    private static boolean fitted(double[] row) {
        return Arrays.stream(row).anyMatch(value -> !Double.isNaN(value));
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
        return spread(name).deviation();
    }

    /** Returns a continuous parameter's percentile interval, widened for the number of blocks. */
    public Interval interval(String name, double level) {
        return spread(name).interval(tail(level));
    }

    /** Returns the interval of every continuous parameter. */
    public List<Interval> intervals(double level) {
        return fit.parameters().stream().map(parameter -> interval(parameter.name(), level)).toList();
    }

    /** Returns how often each alpha and epsilon won. */
    public List<Choice> choices() {
        List<Choice> choices = new ArrayList<>();
        List<String> columns = columns();
        double fitted = estimates.length - failed();
        for (int i = fit.parameters().size(); i < columns.size(); i++) {
            String name = columns.get(i);
            Map<Integer, Integer> counts = new TreeMap<>();
            Arrays.stream(column(i)).filter(Double::isFinite)
                    .forEach(value -> counts.merge((int) value, 1, Integer::sum));
            counts.forEach((value, count) -> choices.add(new Choice(name, value, count / fitted)));
        }
        return choices;
    }

    /**
     * Returns the share of replicates to leave out on each side. Blocks see the variance with few degrees of freedom,
     * and about the sample's own mean, so the normal quantile is replaced by Student's and scaled up.
     */
    double tail(double level) {
        double tail = Interval.tail(level);
        double blocks = rows / block;
        double freedom = (blocks - 1) * 3 / (2 + 1.0 / block / block);
        if (freedom > 1e6) {
            return tail;
        }
        double reach = new TDistribution(null, freedom).inverseCumulativeProbability(tail) / Math.sqrt(1 - 1 / blocks);
        return new NormalDistribution(null, 0, 1).cumulativeProbability(reach);
    }

    /** Returns some figures of each replicate's distribution. */
    List<double[]> each(Function<CylindricalDistribution, double[]> figures) {
        double[][] fitted = Arrays.stream(estimates).filter(Bootstrap::fitted).toArray(double[][]::new);
        Estimate own = fit.estimate();
        return Parallel.map(fitted.length, r -> {
            double[] row = fitted[r];
            double[] values = own.values();
            Arrays.setAll(values, i -> Double.isNaN(row[i]) ? values[i] : row[i]);
            Map<String, Integer> choices = new LinkedHashMap<>();
            own.choices().keySet().forEach(name -> choices.put(name, (int) row[values.length + choices.size()]));
            return figures.apply(fit.model().distribution(new Estimate(own.m(), choices, own.parameters(),
                    own.covariance(), Double.NaN, own.parameterCount(), true, List.of(), own.details()), values));
        });
    }

    private Spread spread(String name) {
        Parameter parameter = fit.parameter(name);
        double[] values = column(columns().indexOf(name));
        if (parameter.range() != Parameter.Range.ANGLE) {
            return Spread.of(values);
        }
        double[] sectors = changes(name.replace("mu", "alpha"));
        double[] signs = changes(name.replace("mu", "epsilon"));
        Arrays.setAll(values, r -> values[r] + Circle.TURN * (sectors[r] / fit.m() + signs[r] / 4));
        return Spread.ofAngles(values);
    }

    /** Returns how far each replicate's choice is from the fit's; all 0 if the model has no such choice. */
    private double[] changes(String choice) {
        Integer own = fit.estimate().choices().get(choice);
        return own == null ? new double[estimates.length]
                : Arrays.stream(column(columns().indexOf(choice))).map(value -> value - own).toArray();
    }

    private double[] column(int i) {
        return IntStream.range(0, estimates.length).mapToDouble(r -> estimates[r][i]).toArray();
    }

    @Override
    public String toString() {
        return BootstrapReport.of(this, estimates.length);
    }
}
