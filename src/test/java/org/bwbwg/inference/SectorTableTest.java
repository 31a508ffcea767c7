package org.bwbwg.inference;

import static org.bwbwg.inference.BootstrapTest.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.special.Gamma;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.fit.Mixtures;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.Prediction;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.fit.Rival;
import org.bwbwg.inference.SectorTable.Row;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Draws;
import org.bwbwg.model.MagnitudeDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SectorTableTest {
    static List<Model> models() {
        return List.of(BwbwgModel.FREE, MixtureModel.of(2), Rival.WEISSVM, Rival.GGSSVM, Rival.JW,
                Rival.SECTOR_WEIBULL);
    }

    /** Integrates x^power f(k, x) by the trapezoid rule in log x. */
    private static double integral(CylindricalDistribution distribution, int k, int power) {
        double sum = 0;
        for (double y = -30; y < 9; y += 0.05) {
            sum += Math.exp(distribution.logDensity(k, Math.exp(y)) + (power + 1) * y) * 0.05;
        }
        return sum;
    }

    private static void assertRow(double frequency, double mean, double cube, Row row) {
        assertEquals(frequency, row.frequency(), 1e-8);
        assertEquals(1, row.mean() / mean, 1e-7);
        assertEquals(1, row.powerDensity() / (0.55 * cube), 1e-7);
        assertEquals(1, new WeibullDistribution(null, row.shape(), row.scale()).getNumericalMean() / mean, 1e-7);
        assertEquals(1, Math.pow(row.scale(), 3) * Gamma.gamma(1 + 3 / row.shape()) / cube, 1e-7);
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyFigureAgreesWithQuadratureAndTheTotalCountsCalms(Model model) {
        Draws draws = Mixtures.draw(1100, 1);
        Arrays.fill(draws.x(), 0, 100, 0);
        Arrays.fill(draws.x(), 100, 200, Double.NaN);
        Fit fit = model.fit(Sample.of(draws.sectors(), draws.x(), 12));
        SectorTable table = SectorTable.of(fit, 1.1);
        double[] total = new double[4];
        for (int k = 0; k < 12; k++) {
            double[] own = new double[4];
            int sector = k;
            Arrays.setAll(own, power -> integral(fit.distribution(), sector, power));
            Arrays.setAll(total, power -> total[power] + own[power]);
            assertRow(own[0], own[1] / own[0], own[3] / own[0], table.sectors().get(k));
        }
        assertRow(0.9, 0.9 * total[1], 0.9 * total[3], table.total());
    }

    /** Rows under the threshold keep their values or are recorded as 0, beside a share of true calms or none. */
    @ParameterizedTest
    @CsvSource({"0, false", "0.2, false", "0.2, true"})
    void underAThresholdTheSectorsAreTheWindAboveItAndTheTotalIsThatOfTheRows(double still, boolean zeroed) {
        int n = 40_000;
        Draws draws = Series.TRUTH.sample(n, new SplittableRandom(2));
        Arrays.fill(draws.x(), 0, (int) (still * n), 0);
        double[] x = Arrays.stream(draws.x()).map(value -> value < 2 && zeroed ? 0 : value).toArray();
        SectorTable table = SectorTable.of(aboveTwo(draws.sectors(), x), 2);
        assertEquals(Arrays.stream(x).filter(value -> value >= 2).count(), n * table.total().frequency(), 1e-6);
        assertEquals(1, table.total().mean() / Arrays.stream(x).sum() * n, 0.005);
        assertEquals(1, table.total().powerDensity() / Arrays.stream(x).map(v -> v * v * v).sum() * n, 0.01);
        double[] own = IntStream.range(0, n).filter(i -> draws.sectors()[i] == 4 && x[i] >= 2).mapToDouble(i -> x[i])
                .toArray();
        assertEquals(Arrays.stream(own).average().orElseThrow(), table.observed().get(4).mean(), 1e-9);
        assertEquals(1, table.sectors().get(4).mean() / table.observed().get(4).mean(), 0.02);
        assertEquals(own.length / table.total().frequency() / n, table.observed().get(4).frequency(), 1e-12);
        assertEquals(List.of(), table.notices());
    }

    @Test
    void calmsThatWereRemovedComeFromTheLawWithAWarningOrAreStated() {
        int n = 40_000;
        Draws draws = Series.TRUTH.sample(n, new SplittableRandom(2));
        Fit fit = aboveTwo(draws.sectors(), Arrays.stream(draws.x()).map(x -> x >= 2 ? x : Double.NaN).toArray());
        SectorTable supplied = SectorTable.of(fit, 2);
        assertEquals(1, supplied.total().mean() / Arrays.stream(draws.x()).sum() * n, 0.005);
        assertEquals(1, supplied.total().powerDensity() / Arrays.stream(draws.x()).map(x -> x * x * x).sum() * n, 0.01);
        assertEquals(1, supplied.notices().size());
        assertTrue(supplied.notices().get(0).message().contains("calms seem to have been removed"));
        SectorTable stated = SectorTable.of(fit, ClimateOptions.DEFAULT.withCalmShare(0.25));
        double above = Arrays.stream(draws.x()).filter(x -> x >= 2).average().orElseThrow();
        assertEquals(0.75, stated.total().frequency());
        assertEquals(1, stated.total().mean() / (0.75 * above), 0.005);
        assertEquals(0.75 * above, stated.observed().get(8).mean(), 1e-9);
        assertEquals(List.of(), stated.notices());
        for (double share : new double[] {-0.1, 1, 5, Double.NaN}) {
            refused("below 1", () -> ClimateOptions.DEFAULT.withCalmShare(share));
        }
    }

    private static Fit aboveTwo(int[] sectors, double[] x) {
        return BwbwgModel.FREE.fit(Sample.read(Columns.of(Column.of(sectors), Column.of(x)),
                InputOptions.DEFAULT.withM(8).withCalm(2)));
    }

    @Test
    void waspsWeibullKeepsThePowerAndTheShareAboveTheMean() {
        Draws draws = Mixtures.draw(1000, 1);
        Fit fit = MixtureModel.of(2).fit(Sample.of(draws.sectors(), draws.x(), 12));
        SectorTable table = SectorTable.of(fit, ClimateOptions.DEFAULT.withWeibull(ClimateOptions.WeibullRule.WASP));
        for (int k = 0; k <= 12; k++) {
            Row row = table.rows().get(k);
            MagnitudeDistribution law = k < 12 ? fit.distribution().magnitude(k) : fit.distribution().magnitude();
            assertEquals(law.survival(law.mean()), Math.exp(-Math.pow(law.mean() / row.scale(), row.shape())), 1e-9);
            assertEquals(1, Math.pow(row.scale(), 3) * Gamma.gamma(1 + 3 / row.shape()) / law.moment(3), 1e-9);
            assertEquals(law.mean(), row.mean(), 1e-9);
        }
        refused("\"moments\" or \"wasp\"", () -> ClimateOptions.WeibullRule.named("atlas"));
    }

    @Test
    void aFitPutTogetherWithoutItsTallyStillGivesItsFigures() {
        Draws draws = Mixtures.draw(500, 4);
        Arrays.fill(draws.x(), 0, 50, 0);
        Fit whole = BwbwgModel.FREE.fit(Sample.of(draws.sectors(), draws.x(), 12));
        Fit bare = new Fit(whole.model(), whole.estimate(), whole.observed());
        SectorTable table = SectorTable.of(bare, 1.2);
        assertEquals(SectorTable.of(whole, 1.2).rows(), table.rows());
        assertEquals(Arrays.stream(draws.x()).sum() / 500, table.observed().get(12).mean(), 1e-9);
        assertEquals(Double.NaN, table.observed().get(12).powerDensity());
        assertEquals(TabFile.DEFAULT.text(whole), TabFile.DEFAULT.text(bare));
        assertEquals(EnergyYield.of(whole, WindRecord.CURVE).total().energy(),
                EnergyYield.of(bare, WindRecord.CURVE).total().energy());
    }

    @Test
    void aSectorThatNeverOccursHasAFrequencyAlone() {
        Draws draws = Mixtures.draw(400, 3);
        Sample sample = Sample.of(draws.sectors(), draws.x(), 13);
        Bootstrap bootstrap = BootstrapTest.run(Rival.SECTOR_WEIBULL, sample, 20, Bootstrap.Block.NONE);
        Row none = new Row(0, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        assertEquals(none, SectorTable.of(bootstrap.fit(), 1.2).sectors().get(12));
        assertEquals(none, SectorTable.bounds(bootstrap, 1.2, 0.9).upper().sectors().get(12));
    }

    @Test
    void onIndependentRowsTheMeansIntervalsAreThoseOfTheDeltaMethod() {
        Bootstrap bootstrap = BootstrapTest.run(BwbwgModel.FREE.withEpsilon(1).withAlpha(4), Series.of(1000, 0, 4), 600,
                Bootstrap.Block.NONE);
        SectorTable table = SectorTable.of(bootstrap.fit(), 1.2);
        SectorTable.Bounds bounds = SectorTable.bounds(bootstrap, 1.2, 0.9);
        for (Prediction prediction : bootstrap.fit().predict(0.9)) {
            int k = prediction.sector();
            double width = prediction.meanInterval().upper() - prediction.meanInterval().lower();
            assertEquals(prediction.meanInterval().lower(), bounds.lower().sectors().get(k).mean(), 0.08 * width);
            assertEquals(prediction.meanInterval().upper(), bounds.upper().sectors().get(k).mean(), 0.08 * width);
            assertTrue(bounds.lower().sectors().get(k).frequency() < table.sectors().get(k).frequency()
                    && table.sectors().get(k).frequency() < bounds.upper().sectors().get(k).frequency());
        }
    }

    @Test
    void aRegressionAndBadAirAreRefused() {
        Sample sample = Series.of(100, 0, 5);
        refused("is a regression", () -> SectorTable.of(RegressionModel.FREE.fit(sample), 1.2));
        for (double density : new double[] {0, Double.NaN, Double.POSITIVE_INFINITY}) {
            refused("airDensity", () -> SectorTable.of(BwbwgModel.FREE.fit(sample), density));
        }
    }
}
