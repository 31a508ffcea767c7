package org.bwbwg.internal.resampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.bwbwg.data.Cells;
import org.bwbwg.data.NoFitException;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Parameter;
import org.bwbwg.inference.Bootstrap;
import org.bwbwg.internal.estimation.WaldInterval;
import org.bwbwg.internal.family.Families;
import org.bwbwg.internal.family.Family;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Parallel;

/**
 * A fit's estimates on many resamples. A row holds the continuous parameters and then the discrete ones, with NaN for
 * one that is undefined, and throughout where the resample could not be fitted.
 */
public final class Refits {
    private final Fit fit;
    private final double[][] rows;
    /** By row, the {@link Resampler.Resample#counts()}; null where they were not kept. */
    private final double[][] counts;
    private final List<String> columns;
    /** The numbers of the rows that did not fail. */
    private final int[] fitted;
    private final int block;
    private final double units;

    /** Takes the rows and counts without copying them, the length of a block, and the rows or steps drawn from. */
    public Refits(Fit fit, double[][] rows, double[][] counts, int block, double units) {
        this.fit = fit;
        this.rows = rows;
        this.counts = counts;
        this.block = block;
        this.units = units;
        List<String> names = new ArrayList<>(fit.parameters().stream().map(Parameter::name).toList());
        names.addAll(fit.estimate().choices().keySet());
        columns = List.copyOf(names);
        fitted = IntStream.range(0, rows.length)
                .filter(r -> Arrays.stream(rows[r]).anyMatch(value -> !Double.isNaN(value))).toArray();
    }

    /** Returns the inside of a bootstrap. */
    public static Refits of(Bootstrap bootstrap) {
        return new Refits(bootstrap.fit(), bootstrap.estimates(), bootstrap.counts().orElse(null), bootstrap.block(),
                bootstrap.rows());
    }

    /** Fits one resample, and returns its row. */
    public static double[] row(Fit fit, Cells cells) {
        double[] row = failedRow(fit);
        Estimate estimate;
        try {
            estimate = fit.model().reestimate(cells, fit.estimate());
        } catch (NoFitException noMaximum) {
            return row;
        }
        if (estimate.converged()) {
            int place = 0;
            for (Parameter parameter : estimate.parameters()) {
                row[place++] = parameter.status() == Parameter.Status.UNIDENTIFIED ? Double.NaN : parameter.estimate();
            }
            for (String choice : fit.estimate().choices().keySet()) {
                row[place++] = estimate.choices().get(choice);
            }
        }
        return row;
    }

    /** Returns the row of a resample that has no fit. */
    public static double[] failedRow(Fit fit) {
        double[] row = new double[fit.parameters().size() + fit.estimate().choices().size()];
        Arrays.fill(row, Double.NaN);
        return row;
    }

    /** Returns the names of the columns. */
    public List<String> columns() {
        return columns;
    }

    /** Returns the number of resamples. */
    public int size() {
        return rows.length;
    }

    /** Returns the number of resamples that could not be fitted. */
    public int failed() {
        return rows.length - fitted.length;
    }

    /** Returns a parameter's value in each row that did not fail. */
    public double[] column(String name) {
        int place = columns.indexOf(name);
        return Arrays.stream(fitted).mapToDouble(r -> rows[r][place]).toArray();
    }

    /** Returns how a continuous parameter varies. */
    public BootstrapDistribution spread(Parameter parameter) {
        double[] values = column(parameter.name());
        return parameter.range() == Parameter.Range.ANGLE ? BootstrapDistribution.ofAngles(values)
                : BootstrapDistribution.of(values);
    }

    /**
     * Returns the share of replicates to leave out on each side. Blocks see the variance with few degrees of freedom,
     * and about the sample's own mean, so the normal quantile is replaced by Student's and scaled up.
     */
    public double tail(double level) {
        double tail = WaldInterval.tail(level);
        double blocks = units / block;
        double freedom = (blocks - 1) * 3 / (2 + 1.0 / block / block);
        if (freedom > 1e6) {
            return tail;
        }
        double quantile = new TDistribution(null, freedom).inverseCumulativeProbability(tail);
        return new NormalDistribution(null, 0, 1).cumulativeProbability(quantile / Math.sqrt(1 - 1 / blocks));
    }

    /**
     * Returns how the direction that a mu stands for varies: each row's mu as it would read with the fit's own alpha
     * and epsilon. It is empty if those never changed.
     */
    public Optional<BootstrapDistribution> aligned(Parameter phase) {
        Family family = Families.of(fit.model());
        double[] values = column(phase.name());
        double[] sectors = changes(family.alphaName(phase.component()));
        double[] signs = changes(family.epsilonName(phase.component()));
        Arrays.setAll(values, r -> values[r] + Circle.TURN * (sectors[r] / fit.m() + signs[r] / 4));
        return Arrays.equals(values, column(phase.name())) ? Optional.empty()
                : Optional.of(BootstrapDistribution.ofAngles(values));
    }

    /** Returns how far each row's choice is from the fit's; all 0 if the model has no such choice. */
    private double[] changes(String choice) {
        Integer own = fit.estimate().choices().get(choice);
        return own == null ? new double[fitted.length]
                : Arrays.stream(column(choice)).map(value -> value - own).toArray();
    }

    /** Returns some figures of each resample that did not fail. Without counts of its own, it has the data's. */
    public List<double[]> each(Function<Replicate, double[]> figures) {
        double undirected = fit.tally().map(tally -> tally.undirected().total()).orElse(0.0);
        double[] observed = {fit.nobs(), fit.dropped().calm(), undirected, 1};
        return Parallel.map(fitted.length, i -> {
            double[] drawn = counts == null ? observed : counts[fitted[i]];
            return figures.apply(new Replicate(distribution(rows[fitted[i]]), drawn[0], drawn[1], drawn[2], drawn[3]));
        });
    }

    /** Where a resample says nothing of a parameter, the fit's own value stands in. */
    private CylindricalDistribution distribution(double[] row) {
        Estimate own = fit.estimate();
        double[] values = own.values();
        Arrays.setAll(values, i -> Double.isNaN(row[i]) ? values[i] : row[i]);
        Map<String, Integer> choices = new LinkedHashMap<>();
        for (int i = values.length; i < row.length; i++) {
            choices.put(columns.get(i), (int) row[i]);
        }
        return fit.model().distribution(new Estimate(own.m(), choices, own.parameters(), new double[0][], Double.NaN,
                own.parameterCount(), true, List.of(), own.details()), values);
    }
}
