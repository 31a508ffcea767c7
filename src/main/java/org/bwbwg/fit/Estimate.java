package org.bwbwg.fit;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bwbwg.data.Notice;

/**
 * What the search for a model's maximum found: plain data, from which {@link Model#distribution} rebuilds the law.
 * Users meet it wrapped in a {@code Fit}.
 *
 * @param m the number of sectors
 * @param choices the discrete parameters, such as {@code alpha} and {@code epsilon}, in a fixed order
 * @param parameters the continuous parameters
 * @param covariance theirs, with NaN in the row and column of one that has no standard error
 * @param logLikelihood the maximum
 * @param parameterCount the number of parameters that AIC and BIC count
 * @param converged whether the search ended at a maximum
 * @param notices what the user should be warned of
 * @param details whatever else the model needs to keep
 */
public record Estimate(int m, Map<String, Integer> choices, List<Parameter> parameters, double[][] covariance,
        double logLikelihood, int parameterCount, boolean converged, List<Notice> notices,
        Map<String, double[]> details) {
    /** Copies what it is given, so that an estimate never changes. */
    public Estimate {
        choices = Collections.unmodifiableMap(new LinkedHashMap<>(choices));
        parameters = List.copyOf(parameters);
        covariance = copy(covariance);
        notices = List.copyOf(notices);
        details = copy(details);
    }

    /** Returns a copy of the covariance matrix. */
    @Override
    public double[][] covariance() {
        return copy(covariance);
    }

    /** Returns a copy of the details. */
    @Override
    public Map<String, double[]> details() {
        return copy(details);
    }


    /** Returns the continuous parameters' estimates. */
    public double[] values() {
        double[] values = new double[parameters.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = parameters.get(i).estimate();
        }
        return values;
    }

    /** Returns the largest Weibull shape, for which a summary's bins must be fine enough, or 1 without one. */
    public double largestShape() {
        double shape = 0;
        for (Parameter parameter : parameters) {
            if (parameter.role() == Parameter.Role.SHAPE) {
                shape = Math.max(shape, parameter.estimate());
            }
        }
        return shape == 0 ? 1 : shape;
    }

    double bic(double rows) {
        return parameterCount * Math.log(rows) - 2 * logLikelihood;
    }

    private static double[][] copy(double[][] matrix) {
        double[][] copy = new double[matrix.length][];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = matrix[i].clone();
        }
        return copy;
    }

    private static Map<String, double[]> copy(Map<String, double[]> details) {
        Map<String, double[]> copy = new TreeMap<>();
        for (Map.Entry<String, double[]> detail : details.entrySet()) {
            copy.put(detail.getKey(), detail.getValue().clone());
        }
        return copy;
    }
}
