package org.bwbwg.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.bwbwg.Reference;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Draws;
import org.bwbwg.model.Ggssvm;
import org.bwbwg.model.SectorWeibull;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The rivals' estimates, standard errors and boundaries. */
class RivalTest {
    static List<CylindricalDistribution> truths() {
        return List.of(Ggssvm.jw(8, 4, 0.9, 0.4), Ggssvm.weissvm(12, 1, 0.8, -0.5, 0.3, 2.2),
                Ggssvm.of(6, 2.5, 0.7, 0.4, 0.3, 1.5, 2.8), SectorWeibull.of(new double[] {0.5, 0.2, 0.3},
                        new double[] {3, 5, 8}, new double[] {1.5, 2, 3}));
    }

    private static Sample draw(CylindricalDistribution truth, int n) {
        Draws draws = truth.sample(n, new SplittableRandom(3));
        return Sample.of(draws.sectors(), draws.x(), truth.m());
    }

    @ParameterizedTest
    @EnumSource(Reference.class)
    void reachesTheIndependentFits(Reference data) {
        Sample sample = data.sample();
        for (Rival rival : Rival.values()) {
            Fit fit = rival.fit(sample);
            assertEquals(data.expected("other_logliks", rival.name()), fit.logLikelihood(), 1e-4, rival.name());
            assertTrue(fit.converged());
        }
    }

    @ParameterizedTest
    @MethodSource("truths")
    void recoversItsParametersFromItsOwnSampleHoweverRecorded(CylindricalDistribution truth) {
        Draws draws = truth.sample(20_000, new SplittableRandom(3));
        Columns exact = Columns.of(Column.of(draws.sectors()), Column.of(draws.x()));
        Columns rounded = Columns.of(exact.direction(), Column.of(Arrays.stream(draws.x()).map(Math::rint).toArray()));
        InputOptions options = InputOptions.DEFAULT.withM(truth.m());
        for (Sample sample : List.of(Sample.read(exact, options), Sample.read(exact, options.withCalm(2)),
                Sample.read(rounded, options.withResolution(1)))) {
            Fit fit = Rival.named(truth.family()).fit(sample);
            assertEquals(List.copyOf(truth.parameters().keySet()),
                    fit.parameters().stream().map(Parameter::name).toList());
            for (Parameter parameter : fit.parameters()) {
                double value = truth.parameters().get(parameter.name());
                assertEquals(value, parameter.estimate(), 4 * parameter.standardError(), parameter.name());
                assertTrue(parameter.standardError() < 0.1 * Math.abs(value), parameter.toString());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "false, true", "true, true"})
    void likelihoodAndCovarianceAreThoseOfThePlainFormula(boolean truncated, boolean classes) {
        for (CylindricalDistribution truth : truths()) {
            Draws draws = truth.sample(200, new SplittableRandom(4));
            Problem rows = new Problem(truth.m(), draws.sectors(), draws.x(), null, 0).coarsened(truncated, classes);
            Rival rival = Rival.named(truth.family());
            Estimate estimate = rival.estimate(rows.cells());
            // The first frequency is 1 less the others.
            int first = rival == Rival.SECTOR_WEIBULL ? 1 : 0;
            double[] at = Arrays.copyOfRange(estimate.values(), first, estimate.values().length);
            ToDoubleFunction<double[]> plain = first == 0 ? new RivalBruteForce(rows)::logLikelihood
                    : values -> sectorWise(rows, values);
            assertEquals(plain.applyAsDouble(at), estimate.logLikelihood(), 1e-7, rival.name());
            double[][] expected = inverseInformation(plain, at);
            for (int i = 0; i < at.length; i++) {
                for (int j = 0; j < at.length; j++) {
                    assertEquals(expected[i][j], estimate.covariance()[first + i][first + j],
                            0.005 * Math.sqrt(expected[i][i] * expected[j][j]), rival + " " + i + " " + j);
                }
            }
        }
    }

    private static double sectorWise(Problem rows, double[] values) {
        double[] frequency = {1 - values[2] - values[5], values[2], values[5]};
        double seen = IntStream.range(0, 3).mapToDouble(k -> frequency[k]
                * Math.exp(-Math.pow(rows.truncation() / values[3 * k], values[3 * k + 1]))).sum();
        double sum = 0;
        for (int i = 0; i < rows.k().length; i++) {
            int k = rows.k()[i];
            double shape = values[3 * k + 1];
            double hazard = Math.pow(rows.lower()[i] / values[3 * k], shape);
            sum += Math.log(frequency[k] / seen * (rows.upper() == null
                    ? shape * hazard / rows.lower()[i] * Math.exp(-hazard)
                    : Math.exp(-hazard) - Math.exp(-Math.pow(rows.upper()[i] / values[3 * k], shape))));
        }
        return sum;
    }

    private static double[][] inverseInformation(ToDoubleFunction<double[]> f, double[] at) {
        double[][] information = new double[at.length][at.length];
        for (int i = 0; i < at.length; i++) {
            for (int j = 0; j <= i; j++) {
                for (int corner = 0; corner < 4; corner++) {
                    double[] moved = at.clone();
                    moved[i] += (corner % 2 == 0 ? 1 : -1) * 1e-4 * at[i];
                    moved[j] += (corner / 2 == 0 ? 1 : -1) * 1e-4 * at[j];
                    information[i][j] -= (corner % 3 == 0 ? 1 : -1) * f.applyAsDouble(moved) / (4e-8 * at[i] * at[j]);
                }
                information[j][i] = information[i][j];
            }
        }
        return MatrixUtils.inverse(MatrixUtils.createRealMatrix(information)).getData();
    }

    @ParameterizedTest
    @CsvSource({"1", "-1"})
    void lambdaLandsOnItsBoundary(int side) {
        // Emptying the sectors where the skewing factor is least asks for more skew than the model has.
        Draws draws = Ggssvm.weissvm(12, 0, 0.6, side, 0.3, 2).sample(500, new SplittableRandom(1));
        int[] sectors = Arrays.stream(draws.sectors()).map(k -> Math.abs(k - 6 - 3 * side) <= 1 ? 12 - k : k).toArray();
        for (Rival rival : List.of(Rival.WEISSVM, Rival.GGSSVM)) {
            Fit fit = rival.fit(Sample.of(sectors, draws.x(), 12));
            assertEquals(List.of("lambda"), fit.boundary());
            assertEquals(side, fit.parameter("lambda").estimate());
            assertTrue(Double.isNaN(fit.parameter("lambda").standardError()));
            assertTrue(fit.parameter("kappa").standardError() > 0);
            assertTrue(fit.summary().contains("lambda = " + side + " is on its boundary"));
        }
    }

    @Test
    void theSameClassesInEverySectorGiveAPlainWeibull() {
        double[] lower = {0, 2, 4, 6};
        double[] counts = {20, 40, 30, 10};
        Sample table = Sample.read(new Columns(Column.of(IntStream.range(0, 16).map(i -> i / 4).toArray()),
                Column.of(IntStream.range(0, 16).mapToDouble(i -> lower[i % 4]).toArray()),
                Column.of(IntStream.range(0, 16).mapToDouble(i -> counts[i % 4]).toArray()),
                Column.of(IntStream.range(0, 16).mapToDouble(i -> i % 4 == 3 ? 1 / 0.0 : lower[i % 4] + 2).toArray())),
                InputOptions.DEFAULT.withM(4));
        Fit weissvm = Rival.WEISSVM.fit(table);
        assertEquals(2.1429, weissvm.parameter("gamma").estimate(), 1e-4);
        assertEquals(4.1029, 1 / weissvm.parameter("beta").estimate(), 1e-4);
        assertEquals(List.of("kappa"), weissvm.boundary());
        Fit sectorWise = Rival.SECTOR_WEIBULL.fit(table);
        assertEquals(2.1429, sectorWise.parameter("shape_3").estimate(), 1e-4);
        assertEquals(4.1029, sectorWise.parameter("scale_3").estimate(), 1e-4);
    }

    @Test
    void emptyAndThinSectorsBorrowAndSaySo() {
        int[] sectors = {0, 0, 0, 0, 0, 0, 2, 3, 3, 3, 4, 4};
        double[] x = {1, 2, 3, 4, 5, 7, 2.5, 6, 6, 6, 1.5, 3.5};
        Fit fit = Rival.SECTOR_WEIBULL.fit(Sample.of(sectors, x, 5));
        double pooled = RegressionModel.FREE.withoutDependence().fit(Sample.of(sectors, x, 5)).parameter("gamma")
                .estimate();
        for (int k = 1; k < 5; k++) {
            assertEquals(pooled, fit.parameter("shape_" + k).estimate(), 1e-6);
            assertEquals(Parameter.Status.UNIDENTIFIED, fit.parameter("shape_" + k).status());
        }
        // Given the shape, the scale of equal rows is their value.
        assertEquals(2.5, fit.parameter("scale_2").estimate(), 1e-9);
        assertEquals(6, fit.parameter("scale_3").estimate(), 1e-9);
        assertEquals(List.of("frequency_1"), fit.boundary());
        assertEquals(4 + 2 + 3, fit.estimate().parameterCount());
        assertEquals(IntStream.range(0, x.length).mapToDouble(i -> fit.distribution().logDensity(sectors[i], x[i]))
                .sum(), fit.logLikelihood(), 1e-9);
        assertTrue(fit.notices().get(0).message().contains("no rows in the sector with index 1"));
        assertTrue(fit.notices().get(1).message().contains("indices 2, 3, 4"));
    }

    @ParameterizedTest
    @MethodSource("truths")
    void predictionsCoverTheTrueMeans(CylindricalDistribution truth) {
        for (Prediction prediction : Rival.named(truth.family()).fit(draw(truth, 3000)).predict(0.9999)) {
            double mean = truth.magnitude(prediction.sector()).mean();
            Interval interval = prediction.meanInterval();
            assertTrue(interval.lower() < mean && mean < interval.upper() && interval.upper() < 1.4 * mean);
        }
    }

    @Test
    void dataWithoutAMaximumAreRefused() {
        Sample equal = Sample.of(IntStream.range(0, 40).map(i -> i % 4).toArray(),
                IntStream.range(0, 40).mapToDouble(i -> 3).toArray(), 4);
        for (Rival rival : Rival.values()) {
            assertTrue(assertThrows(IllegalArgumentException.class, () -> rival.fit(equal)).getMessage()
                    .contains("All x are equal"));
        }
        assertThrows(IllegalArgumentException.class, () -> Rival.named("gamma"));
    }
}
