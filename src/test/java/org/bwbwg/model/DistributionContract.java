package org.bwbwg.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** What every distribution must satisfy. Expected values come from integrating the joint density numerically. */
public abstract class DistributionContract {
    /** Returns distributions of the family, edge cases among them, with shapes from about 0.5 to 8. */
    protected abstract List<CylindricalDistribution> cases();

    /** Integrates x^power f(k, x) by the trapezoid rule in log x, which converges geometrically here. */
    static double moment(CylindricalDistribution distribution, int k, int power) {
        double step = 0.04;
        double sum = 0;
        for (double y = -70; y < 30; y += step) {
            sum += Math.exp(distribution.logDensity(k, Math.exp(y)) + (power + 1) * y) * step;
        }
        return sum;
    }

    static double simpson(DoubleUnaryOperator f, double from, double to) {
        int panels = 1000;
        double sum = f.applyAsDouble(from) + f.applyAsDouble(to);
        for (int i = 1; i < panels; i++) {
            sum += (i % 2 == 0 ? 2 : 4) * f.applyAsDouble(from + (to - from) * i / panels);
        }
        return sum * (to - from) / (3 * panels);
    }

    /** Mardia's formula, from the moments of (1, x, x^2) in each sector. */
    static double mardia(double[][] moments) {
        double[] mean = new double[3];
        double[][] product = new double[3][3];
        for (int k = 0; k < moments.length; k++) {
            double angle = 2 * Math.PI * k / moments.length;
            double[] factor = {1, Math.cos(angle), Math.sin(angle)};
            for (int i = 0; i < 3; i++) {
                mean[i] += factor[i] * moments[k][i == 0 ? 1 : 0];
                for (int j = 0; j < 3; j++) {
                    product[i][j] += factor[i] * factor[j] * moments[k][(i == 0 ? 1 : 0) + (j == 0 ? 1 : 0)];
                }
            }
        }
        double[] r = new double[3];
        for (int i = 0; i < 3; i++) {
            int j = (i + 1) % 3;
            r[i] = (product[i][j] - mean[i] * mean[j])
                    / Math.sqrt((product[i][i] - mean[i] * mean[i]) * (product[j][j] - mean[j] * mean[j]));
        }
        return (r[0] * r[0] + r[2] * r[2] - 2 * r[0] * r[1] * r[2]) / (1 - r[1] * r[1]);
    }

    @Test
    void massMomentsAndCorrelationAgreeWithQuadrature() {
        for (CylindricalDistribution distribution : cases()) {
            String name = distribution.parameters().toString();
            double[][] moments = new double[distribution.m()][3];
            double[] total = new double[3];
            int used = 0;
            for (int k = 0; k < moments.length; k++) {
                for (int power = 0; power < 3; power++) {
                    moments[k][power] = moment(distribution, k, power);
                    total[power] += moments[k][power];
                }
                assertEquals(moments[k][0], distribution.directionPmf()[k], 1e-9, name);
                if (moments[k][0] > 0) {
                    used++;
                    assertMoments(moments[k], distribution.magnitude(k), name);
                }
            }
            assertEquals(1, total[0], 1e-9, name);
            assertMoments(total, distribution.magnitude(), name);
            if (used > 2) {
                assertEquals(mardia(moments), distribution.correlation(), 1e-7, name);
            }
        }
    }

    private static void assertMoments(double[] moments, MagnitudeDistribution law, String name) {
        double mean = moments[1] / moments[0];
        assertEquals(1, law.mean() / mean, 1e-8, name);
        assertEquals(1, law.variance() / (moments[2] / moments[0] - mean * mean), 1e-7, name);
    }

    @Test
    void quantilesInvertTheIntegratedDensityFarIntoBothTails() {
        for (CylindricalDistribution distribution : cases()) {
            String name = distribution.parameters().toString();
            for (MagnitudeDistribution law : List.of(distribution.magnitude(),
                    distribution.magnitude(distribution.modes()[0]))) {
                double from = Math.log(law.quantile(0.2));
                double to = Math.log(law.quantile(0.9));
                assertEquals(0.7, simpson(y -> law.density(Math.exp(y)) * Math.exp(y), from, to), 1e-8, name);
                for (double p : new double[] {1e-100, 1e-12, 0.01, 0.5, 0.9}) {
                    assertEquals(1, law.cdf(law.quantile(p)) / p, 1e-9, name);
                    assertEquals(1, law.survival(law.inverseSurvival(p)) / p, 1e-9, name);
                }
                assertEquals(-2000, law.logSurvival(law.quantileOfLog(-2000, false)), 1e-7, name);
            }
        }
    }

    @Test
    void theEdgesOfTheSupportAndNaNBehave() {
        for (CylindricalDistribution distribution : cases()) {
            for (MagnitudeDistribution law : List.of(distribution.magnitude(),
                    distribution.magnitude(distribution.modes()[0]))) {
                double inf = Double.POSITIVE_INFINITY;
                assertArrayEquals(new double[] {0, 0, 0, 1, 1, 0, 0, inf}, new double[] {law.density(-1),
                        law.density(inf),
                    law.cdf(0), law.cdf(inf), law.survival(-1), law.survival(inf), law.quantile(0), law.quantile(1)});
                for (double none : new double[] {law.density(Double.NaN), law.cdf(Double.NaN), law.quantile(Double.NaN),
                    law.quantile(-0.1), law.quantile(1.1), law.inverseSurvival(2),
                            distribution.density(0, Double.NaN)}) {
                    assertTrue(Double.isNaN(none));
                }
            }
            assertEquals(0, distribution.density(-1, 1));
            assertEquals(0, distribution.density(distribution.m(), 1));
        }
    }

    @Test
    void theDirectionGivenXFollowsBayesRule() {
        for (CylindricalDistribution distribution : cases()) {
            double x = distribution.magnitude().quantile(0.7);
            double[] expected = new double[distribution.m()];
            Arrays.setAll(expected, k -> distribution.density(k, x) / distribution.magnitude().density(x));
            assertArrayEquals(expected, distribution.directionPmf(x), 1e-11);
            assertEquals(1, Arrays.stream(distribution.directionPmf(1e4 * x)).sum(), 1e-12);
        }
    }

    @Test
    void drawsFollowTheLaw() {
        int n = 10_000;
        for (CylindricalDistribution distribution : cases()) {
            Draws draws = distribution.sample(n, new SplittableRandom(5));
            double[] pmf = distribution.directionPmf();
            double[] shares = new double[pmf.length];
            double[] uniform = new double[n];
            for (int i = 0; i < n; i++) {
                shares[draws.sectors()[i]] += 1.0 / n;
                uniform[i] = distribution.magnitude(draws.sectors()[i]).cdf(draws.x()[i]);
            }
            for (int k = 0; k < pmf.length; k++) {
                assertEquals(pmf[k], shares[k], 4.5 * Math.sqrt(pmf[k] / n) + 1.1 / n);
            }
            Arrays.sort(uniform);
            for (int i = 0; i < n; i++) {
                // Kolmogorov's bound at a level of 1 in 1,000.
                assertEquals((i + 0.5) / n, uniform[i], 1.95 / Math.sqrt(n));
            }
        }
    }
}
