package org.bwbwg.internal.resampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.bwbwg.data.Cells;
import org.bwbwg.data.NoFitException;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Parameter;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Parallel;

/**
 * A fit's estimates on many resamples. A row holds the continuous parameters and then the discrete ones, with NaN for
 * one that is undefined, and throughout where the resample could not be fitted.
 */
public final class Refits {
    public final double[][] rows;
    public final List<String> columns;
    /** The rows that did not fail. */
    public final double[][] fitted;

    private final Fit fit;

    public Refits(Fit fit, double[][] rows) {
        this.fit = fit;
        this.rows = rows;
        List<String> names = new ArrayList<>(fit.parameters().stream().map(Parameter::name).toList());
        names.addAll(fit.estimate().choices().keySet());
        columns = List.copyOf(names);
        fitted = Arrays.stream(rows).filter(row -> Arrays.stream(row).anyMatch(value -> !Double.isNaN(value)))
                .toArray(double[][]::new);
    }

    /** Fits one resample, and returns its row. */
    public static double[] row(Fit fit, Cells cells) {
        int size = fit.parameters().size();
        double[] row = new double[size + fit.estimate().choices().size()];
        Arrays.fill(row, Double.NaN);
        Estimate estimate;
        try {
            estimate = fit.model().reestimate(cells, fit.estimate());
        } catch (NoFitException noMaximum) {
            return row;
        }
        if (estimate.converged()) {
            for (int i = 0; i < size; i++) {
                Parameter parameter = estimate.parameters().get(i);
                row[i] = parameter.status() == Parameter.Status.UNIDENTIFIED ? Double.NaN : parameter.estimate();
            }
            for (String choice : fit.estimate().choices().keySet()) {
                row[size++] = estimate.choices().get(choice);
            }
        }
        return row;
    }

    /** Returns a parameter's value in each row that did not fail. */
    public double[] column(String name) {
        int place = columns.indexOf(name);
        return Arrays.stream(fitted).mapToDouble(row -> row[place]).toArray();
    }

    /** Returns how a continuous parameter varies. */
    public BootstrapDistribution spread(Parameter parameter) {
        double[] values = column(parameter.name());
        return parameter.range() == Parameter.Range.ANGLE ? BootstrapDistribution.ofAngles(values) : BootstrapDistribution.of(values);
    }

    /**
     * Returns how the direction that a mu stands for varies: each row's mu as it would read with the fit's own alpha
     * and epsilon. It is empty if those never changed.
     */
    public Optional<BootstrapDistribution> aligned(Parameter parameter) {
        double[] values = column(parameter.name());
        double[] sectors = changes(parameter.name().replace("mu", "alpha"));
        double[] signs = changes(parameter.name().replace("mu", "epsilon"));
        Arrays.setAll(values, r -> values[r] + Circle.TURN * (sectors[r] / fit.m() + signs[r] / 4));
        return Arrays.equals(values, column(parameter.name())) ? Optional.empty()
                : Optional.of(BootstrapDistribution.ofAngles(values));
    }

    /** Returns how far each row's choice is from the fit's; all 0 if the model has no such choice. */
    private double[] changes(String choice) {
        Integer own = fit.estimate().choices().get(choice);
        return own == null ? new double[fitted.length]
                : Arrays.stream(column(choice)).map(value -> value - own).toArray();
    }

    /** Returns some figures of the distribution of each row that did not fail. */
    public List<double[]> each(Function<CylindricalDistribution, double[]> figures) {
        return Parallel.map(fitted.length, r -> figures.apply(distribution(fitted[r])));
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
        return fit.model().distribution(new Estimate(own.m(), choices, own.parameters(), own.covariance(), Double.NaN,
                own.parameterCount(), true, List.of(), own.details()), values);
    }
}
