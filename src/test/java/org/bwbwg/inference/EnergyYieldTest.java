package org.bwbwg.inference;

import static org.bwbwg.inference.BootstrapTest.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Interval;
import org.bwbwg.fit.Mixtures;
import org.bwbwg.fit.Model;
import org.bwbwg.model.Draws;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.model.Weibull;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EnergyYieldTest {
    /** Integrates by Simpson's rule, with the curve's points among its nodes. */
    private static double meanPower(MagnitudeDistribution law) {
        return IntStream.rangeClosed(30, 250).mapToDouble(i -> (i == 30 || i == 250 ? 1 : 2 + 2 * (i % 2))
                * WindRecord.power(i / 10.0) * law.density(i / 10.0)).sum() / 30;
    }

    @ParameterizedTest
    @MethodSource("org.bwbwg.inference.SectorTableTest#models")
    void theEnergyIsTheIntegralOfTheCurveAndTheRowsOwnIsTheirSum(Model model) {
        Draws draws = Mixtures.draw(500, 1);
        Arrays.fill(draws.x(), 0, 100, 0);
        Fit fit = model.fit(Sample.of(draws.sectors(), draws.x(), 12));
        EnergyYield energy = EnergyYield.of(fit, WindRecord.CURVE);
        for (int k = 0; k < 12; k++) {
            int sector = k;
            double power = 0.8 * fit.distribution().directionPmf()[k] * meanPower(fit.distribution().magnitude(k));
            EnergyYield.Row row = energy.sectors().get(k);
            assertEquals(1, row.energy() / (8760 * power), 1e-5);
            assertEquals(row.energy() / 8760 / 2000, row.capacityFactor(), 1e-12);
            assertEquals(8760.0 / 500 * IntStream.range(0, 500).filter(i -> draws.sectors()[i] == sector)
                    .mapToDouble(i -> WindRecord.power(draws.x()[i])).sum(), row.observedEnergy(), 1e-6);
        }
    }

    @Test
    void aCurveThatIsFlatFromZeroGivesItsPowerInCalmsToo() {
        Draws draws = Mixtures.draw(300, 1);
        Arrays.fill(draws.x(), 0, 100, 0);
        EnergyYield.Row total = EnergyYield.of(BwbwgModel.FREE.fit(Sample.of(draws.sectors(), draws.x(), 12)),
                PowerCurve.of(new double[] {0, 100}, new double[] {5, 5})).total();
        assertEquals(1, total.capacityFactor(), 1e-9);
        assertEquals(5 * 8760, total.observedEnergy(), 1e-6);
    }

    @Test
    void aThresholdAboveTheCutInSpeedIsReported() {
        Draws draws = Mixtures.draw(1000, 1);
        Fit fit = BwbwgModel.FREE.fit(Sample.read(Columns.of(Column.of(draws.sectors()), Column.of(draws.x())),
                InputOptions.DEFAULT.withM(12).withCalm(5)));
        assertTrue(EnergyYield.of(fit, WindRecord.CURVE).notices().toString().contains("cut-in speed"));
    }

    @Test
    void intervalsAreAsWideAsTheRowsStandardErrorWithTheirCalms() {
        int n = 1000;
        Draws draws = Series.TRUTH.sample(n, new SplittableRandom(3));
        IntStream.range(0, n).filter(i -> i % 10 < 4).forEach(i -> draws.x()[i] = 0);
        Bootstrap bootstrap = BootstrapTest.run(BwbwgModel.FREE.withEpsilon(1).withAlpha(4),
                Sample.of(draws.sectors(), draws.x(), 8), 400, Bootstrap.Block.NONE);
        SectorTable.Bounds bounds = SectorTable.bounds(bootstrap, 1.2, 0.95);
        assertEquals(1, (bounds.upper().total().mean() - bounds.lower().total().mean()) / width(draws.x()), 0.12);
        Interval power = EnergyYield.bounds(bootstrap, WindRecord.CURVE, ClimateOptions.DEFAULT, 0.95).get(8)
                .meanPower();
        assertEquals(1, (power.upper() - power.lower())
                / width(Arrays.stream(draws.x()).map(WindRecord::power).toArray()), 0.15);
        SectorTable.Bounds stated = SectorTable.bounds(bootstrap, ClimateOptions.DEFAULT.withCalmShare(0.4), 0.95);
        assertEquals(stated.lower().total().frequency(), stated.upper().total().frequency());
    }

    /** Returns the width of the textbook 95% interval for a mean. */
    private static double width(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return 2 * 1.96 * Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum()) / values.length;
    }

    @Test
    void aPartialMomentKeepsItsDigitsFarInEitherTail() {
        // For a unit exponential the integral of x^3 from a on is exp(-a) (a^3 + 3 a^2 + 6 a + 6).
        Weibull exponential = new Weibull(1, 0);
        assertEquals(-900 + Math.log(((900 + 3.0) * 900 + 6) * 900 + 6),
                exponential.logPartialMoment(3, 900, Double.POSITIVE_INFINITY), 1e-9);
        assertEquals(Math.log(1e-40 / 4), exponential.logPartialMoment(3, 0, 1e-10), 1e-9);
        assertEquals(Double.NEGATIVE_INFINITY, exponential.logPartialMoment(1, 2, 2));
        assertEquals(Double.NaN, exponential.logPartialMoment(1, Double.NaN, 2));
    }

    @Test
    void aBadCurveIsNamed() {
        refused("3 speeds and 2 powers", () -> PowerCurve.of(new double[] {1, 2, 3}, new double[] {0, 1}));
        refused("1 point", () -> PowerCurve.of(new double[] {1}, new double[] {1}));
        refused("10,001 points", () -> PowerCurve.of(new double[10_001], new double[10_001]));
        refused("Sort it", () -> PowerCurve.of(new double[] {5, 3}, new double[] {1, 0}));
        refused("two close speeds", () -> PowerCurve.of(new double[] {3, 25, 25}, new double[] {0, 1, 0}));
        refused("first column is the speed", () -> PowerCurve.of(new double[] {0, 2000}, new double[] {3, 13}));
        refused("missing power at the speed 4", () -> PowerCurve.of(new double[] {3, 4}, new double[] {0, Double.NaN}));
        refused("the power -5", () -> PowerCurve.of(new double[] {3, 4}, new double[] {-5, 9}));
        refused("0 at every speed", () -> PowerCurve.of(new double[] {3, 4}, new double[] {0, 0}));
    }
}
