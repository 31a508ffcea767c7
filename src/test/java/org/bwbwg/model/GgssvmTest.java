package org.bwbwg.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rivals' distributions, against their published densities integrated the slow way. */
class GgssvmTest extends DistributionContract {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12, 0, 1);

    @Override
    protected List<CylindricalDistribution> cases() {
        return List.of(Ggssvm.jw(3, 1, 0.7, 0.4), Ggssvm.weissvm(8, 5, 1.5, -1, 2, 1.8),
                Ggssvm.weissvm(4, 0, 0, 0.3, 1, 0.8), Ggssvm.of(5, 2, 0.9, 1, 0.3, 1.2, 3.5),
                Ggssvm.of(6, 4, 3, 0.2, 1, 4, 1.1),
                SectorWeibull.of(new double[] {2, 0, 1, 5}, new double[] {1, 2, 3, 9}, new double[] {0.7, 2, 3, 6}));
    }

    /** Integrates from {@code from} to {@code to} on panels that halve towards both ends, where any peak is. */
    private static double graded(DoubleUnaryOperator f, double from, double to) {
        double sum = 0;
        for (double outer = (to - from) / 2; outer > 1e-18; outer *= 0.8) {
            double inner = 0.8 * outer;
            double width = outer - inner;
            sum += width * RULE.integrate(t -> f.applyAsDouble(from + inner + width * t)
                    + f.applyAsDouble(to - inner - width * t));
        }
        return sum;
    }

    /** Integrates over a sector of 12, by the angle from mu. */
    private static double overSector(DoubleUnaryOperator f, int k, double mu) {
        double from = Math.IEEEremainder(Math.PI * (2 * k - 1) / 12 - mu, 2 * Math.PI);
        double to = from + Math.PI / 6;
        return from < 0 && to > 0 ? graded(f, from, 0) + graded(f, 0, to) : graded(f, from, to);
    }

    private static double h(double kappa, double angle) {
        return 2 / (Math.exp(2 * kappa) + 1) + 2 * Math.tanh(kappa) * Math.pow(Math.sin(angle / 2), 2);
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0.5, 2", "0.3, 1, 40", "4, -1, 0.01", "4, 0.7, 300", "12, 0.2, 3", "12, -0.9, 5000"})
    void weissvmMatchesAbeAndLeyForLargeKappaAndFarX(double kappa, double lambda, double x) {
        double mu = 0.1;
        double beta = 0.5;
        double gamma = 1.7;
        double u = Math.pow(beta * x, gamma);
        Ggssvm law = Ggssvm.weissvm(12, mu, kappa, lambda, beta, gamma);
        for (int k = 0; k < 12; k++) {
            double least = k == 0 ? h(kappa, 0) : Math.min(h(kappa, Math.PI * (2 * k - 1) / 12 - mu),
                    h(kappa, Math.PI * (2 * k + 1) / 12 - mu));
            double expected = Math.log(gamma * u / x / (2 * Math.PI * Math.cosh(kappa))) - u * least + Math.log(
                    overSector(t -> (1 + lambda * Math.sin(t)) * Math.exp(-u * (h(kappa, t) - least)), k, mu));
            // A logarithm in the millions has no ninth decimal.
            assertEquals(expected, law.logDensity(k, x), 1e-9 + 2e-15 * Math.abs(expected), "sector " + k);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.05", "0.5, 40", "3, 2.5", "10, 0.3", "10, 6"})
    void ggssvmSectorsAndTailsMatchTheIncompleteGamma(double kappa, double s) {
        double mu = 0.1;
        Ggssvm law = Ggssvm.of(12, mu, kappa, -0.6, 1, 2, 2 * s);
        double[] mass = new double[12];
        double total = 0;
        for (int k = 0; k < 12; k++) {
            mass[k] = overSector(t -> (1 - 0.6 * Math.sin(t)) * Math.pow(h(kappa, t), -s), k, mu);
            total += mass[k];
        }
        for (int k : new int[] {0, 1, 6, 11}) {
            assertEquals(Math.log(mass[k] / total), law.logProbability(k), 1e-9);
            double u = (s + 20) / h(kappa, Math.PI * k / 6 - mu);
            double tail = overSector(t -> (1 - 0.6 * Math.sin(t)) * Math.pow(h(kappa, t), -s)
                    * Gamma.regularizedGammaQ(s, u * h(kappa, t)), k, mu);
            assertEquals(Math.log(tail / mass[k]), law.magnitude(k).logSurvival(Math.sqrt(u)), 1e-9);
        }
    }

    @Test
    void aKappaOfMinusZeroIsZero() {
        assertArrayEquals(Ggssvm.jw(8, 0, 0, 1).sample(5, new SplittableRandom(1)).x(), assertTimeoutPreemptively(
                Duration.ofMinutes(1), () -> Ggssvm.jw(8, 0, -0.0, 1).sample(5, new SplittableRandom(1))).x());
    }

    @Test
    void parametersOutOfRangeAreNamed() {
        assertTrue(assertThrows(IllegalArgumentException.class, () -> Ggssvm.weissvm(8, 0, 1, 1.5, 1, 2)).getMessage()
                .startsWith("lambda is 1.5"));
        assertThrows(IllegalArgumentException.class, () -> Ggssvm.jw(8, 0, Double.NaN, 1));
        assertThrows(IllegalArgumentException.class, () -> Ggssvm.of(8, 0, 1, 0, 1, 2, 0));
        assertThrows(IllegalArgumentException.class, () -> Ggssvm.weissvm(8, 0, 1, 0, 7, Double.MIN_VALUE));
        assertThrows(IllegalArgumentException.class, () -> Ggssvm.jw(2, 0, 1, 1));
    }
}
