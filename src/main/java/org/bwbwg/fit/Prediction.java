package org.bwbwg.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bwbwg.internal.estimation.WaldInterval;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.Parallel;

/**
 * What a fit expects of the magnitude in one sector.
 *
 * @param sector the sector's index
 * @param mean the conditional mean
 * @param variance the conditional variance
 * @param meanInterval the mean's confidence interval, by the delta method on its logarithm
 * @param interval where one new value falls: quantiles of the fitted law, which take the estimates as exact
 */
public record Prediction(int sector, double mean, double variance, Interval meanInterval, Interval interval) {
    static List<Prediction> of(Fit fit, double level) {
        double tail = WaldInterval.tail(level);
        double[][] slopes = logMeanSlopes(fit);
        double[][] covariance = fit.estimate().covariance();
        List<Prediction> predictions = new ArrayList<>();
        for (int k = 0; k < slopes.length; k++) {
            double[] slope = slopes[k];
            int[] moving = IntStream.range(0, slope.length).filter(i -> slope[i] != 0).toArray();
            double variance = moving.length == 0 ? Double.NaN : 0;
            for (int i : moving) {
                for (int j : moving) {
                    variance += slope[i] * covariance[i][j] * slope[j];
                }
            }
            MagnitudeDistribution law = fit.distribution().magnitude(k);
            double factor = Math.exp(WaldInterval.criticalValue(level) * Math.sqrt(variance));
            predictions.add(new Prediction(k, law.mean(), law.variance(),
                    new Interval(law.mean() / factor, law.mean() * factor),
                    new Interval(law.quantile(tail), law.inverseSurvival(tail))));
        }
        return predictions;
    }

    /** Returns the derivative of each sector's log mean in each parameter that has a standard error. */
    private static double[][] logMeanSlopes(Fit fit) {
        double[][] slopes = new double[fit.m()][fit.parameters().size()];
        for (int i = 0; i < fit.parameters().size(); i++) {
            Parallel.checkInterrupt();
            double step = WaldInterval.smallStep(fit.parameters().get(i));
            if (step > 0) {
                double[] values = fit.estimate().values();
                values[i] += step;
                CylindricalDistribution up = fit.distributionAt(values);
                values[i] -= 2 * step;
                CylindricalDistribution down = fit.distributionAt(values);
                for (int k = 0; k < slopes.length; k++) {
                    slopes[k][i] = Math.log(up.magnitude(k).mean() / down.magnitude(k).mean()) / (2 * step);
                }
            }
        }
        return slopes;
    }
}
