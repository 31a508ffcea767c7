package org.bwbwg.internal.resampling;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bwbwg.fit.Parameter;
import org.bwbwg.numerics.Circle;

/** The covariance matrix of a bootstrap, which has the squares of the bootstrap's standard errors on its diagonal. */
public final class ReplicateCovariance {
    private ReplicateCovariance() {
    }

    /**
     * Returns the correlations of the replicates, scaled by the standard errors. An angle is measured from its mean
     * direction, so that the cut at 0 does not matter. Replicates without an estimate are passed over. A parameter that
     * is infinite in some replicate has no correlation, so its covariances are NaN.
     *
     * @param estimates a row for each replicate, which begins with the parameters
     */
    public static double[][] of(List<Parameter> parameters, double[][] estimates, ToDoubleFunction<String> errorOf) {
        int size = parameters.size();
        double[][] columns = new double[size][];
        double[] errors = new double[size];
        for (int i = 0; i < size; i++) {
            int column = i;
            double[] values = Arrays.stream(estimates).mapToDouble(row -> row[column]).toArray();
            columns[i] = parameters.get(i).range() == Parameter.Range.ANGLE ? fromMeanDirection(values) : values;
            errors[i] = errorOf.applyAsDouble(parameters.get(i).name());
        }
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double scale = errors[i] * errors[j];
                covariance[i][j] = i == j || scale == 0 ? scale : scale * correlation(columns[i], columns[j]);
                covariance[j][i] = covariance[i][j];
            }
        }
        return covariance;
    }

    private static double[] fromMeanDirection(double[] angles) {
        double[] known = Arrays.stream(angles).filter(Double::isFinite).toArray();
        double mean = Math.atan2(Arrays.stream(known).map(Math::sin).sum(), Arrays.stream(known).map(Math::cos).sum());
        return Arrays.stream(angles).map(angle -> Circle.difference(angle, mean)).toArray();
    }

    /** Pearson's correlation over the pairs without NaN, in one pass by Welford's updates. */
    private static double correlation(double[] a, double[] b) {
        int count = 0;
        double meanA = 0;
        double meanB = 0;
        double squaresA = 0;
        double squaresB = 0;
        double products = 0;
        for (int r = 0; r < a.length; r++) {
            if (Double.isNaN(a[r]) || Double.isNaN(b[r])) {
                continue;
            }
            count++;
            double stepA = a[r] - meanA;
            double stepB = b[r] - meanB;
            meanA += stepA / count;
            meanB += stepB / count;
            squaresA += stepA * (a[r] - meanA);
            squaresB += stepB * (b[r] - meanB);
            products += stepA * (b[r] - meanB);
        }
        return products / Math.sqrt(squaresA) / Math.sqrt(squaresB);
    }
}
