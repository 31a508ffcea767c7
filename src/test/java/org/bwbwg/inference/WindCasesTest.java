package org.bwbwg.inference;

import static org.bwbwg.inference.BootstrapTest.refused;
import static org.bwbwg.inference.WindRecord.DEGREES;
import static org.bwbwg.inference.WindRecord.KNOT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.fit.Rival;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.internal.climate.ClimateChecks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary records on which a likelihood's extrapolation, or a unit, would spoil the wind figures. */
class WindCasesTest {
    private static final InputOptions AIRPORT = DEGREES.withResolution(KNOT).withCalm(2.5 * KNOT);

    private static double weibull(SplittableRandom random, double scale, double shape) {
        return scale * Math.pow(-Math.log(random.nextDouble()), 1 / shape);
    }

    /** Returns Weibull speeds in directions that are uniform on the circle. */
    private static WindRecord uniform(int n, double scale, double shape) {
        SplittableRandom random = new SplittableRandom(1);
        return new WindRecord("uniform", random.doubles(n, 0, 360).toArray(),
                DoubleStream.generate(() -> weibull(random, scale, shape)).limit(n).toArray(), 0, 24, 12);
    }

    private static Columns changed(WindRecord rows, DoubleUnaryOperator speed) {
        return Columns.of(Column.of(rows.degrees()), Column.of(Arrays.stream(rows.speeds()).map(speed).toArray()));
    }

    private static SectorTable table(Fit fit) {
        return SectorTable.of(fit, ClimateOptions.DEFAULT);
    }

    private static String said(List<Notice> notices) {
        return notices.stream().map(Notice::message).collect(Collectors.joining("\n"));
    }

    @ParameterizedTest
    @CsvSource({"3 3 3 4 7, true", "3 4 21, true", "3 3 8, true", "3 3 3 3 3 3 4 30, true", "3, true", "3 3 4, true",
        "3 3 3 4 7, false", "3 4 21, false", "2.51, false", "2.51 2.52 2.6 9, false"})
    void aSparseSectorTakesNeitherTheRoseNorTheTotal(String knots, boolean rounded) {
        double[] sparse = Arrays.stream(knots.split(" ")).mapToDouble(Double::parseDouble).toArray();
        SplittableRandom random = new SplittableRandom(1);
        double[] degrees = IntStream.range(0, 700 + sparse.length)
                .mapToDouble(i -> i < 700 ? 30 * ((7 + random.nextInt(11)) % 12) : 180).toArray();
        double[] speeds = DoubleStream.concat(DoubleStream.generate(() -> Math.rint(weibull(random, 11, 2.3)))
                .limit(700).map(x -> x < 3 ? 0 : x), Arrays.stream(sparse)).map(x -> KNOT * x).toArray();
        WindRecord rows = new WindRecord("sparse", degrees, speeds, KNOT, 24, 12);
        Fit fit = Rival.SECTOR_WEIBULL.fit(rows.sample(rounded ? AIRPORT : DEGREES.withCalm(2.5 * KNOT)));
        SectorTable table = table(fit);
        assertEquals(sparse.length / fit.nobs(), table.sectors().get(6).frequency(), 1e-9);
        assertEquals(1, table.total().mean() / rows.mean(x -> x), 0.02);
        assertEquals(1, table.total().powerDensity() / rows.powerDensity(), 0.05);
        // The fitted distribution itself is sound too.
        assertTrue(fit.distribution().directionPmf()[6] < 0.05, fit.toString());
        assertEquals(1, 0.6125 * fit.distribution().magnitude().moment(3) / rows.powerDensity(), 0.1);
    }

    @Test
    void everyWeekAtAnAirportInFineSectorsHasTheRowsMean() {
        WindRecord jfk = WindRecord.airport("JFK");
        for (int day = 2; day < 355; day += 7) {
            WindRecord week = jfk.days(day, 8);
            Fit fit = Rival.SECTOR_WEIBULL.fit(week.sample(AIRPORT.withM(36)));
            assertEquals(1, table(fit).total().mean() / week.mean(x -> x), 0.05, week.name());
            assertEquals(1, table(fit).total().powerDensity() / week.powerDensity(), 0.3, week.name());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {6, 8, 10})
    void anOpenTopClassGetsNoInventedTailAndAWarning(double top) {
        WindRecord jfk = WindRecord.airport("JFK");
        Column lower = changed(jfk, x -> x > 0 ? Math.min(top, 2 * Math.floor(x / 2)) : Double.NaN).x();
        Column upper = changed(jfk, x -> x >= top ? Double.POSITIVE_INFINITY : 2 * Math.floor(x / 2) + 2).x();
        Sample classes = Sample.read(new Columns(Column.of(jfk.degrees()), lower, null, upper), DEGREES.withM(12));
        for (int seed = 0; seed < 4; seed++) {
            SectorTable table = table(MixtureModel.of(4).withSeed(seed).fit(classes));
            assertEquals(1, table.total().powerDensity() / 161.3, 0.25);
            assertTrue(said(table.notices()).contains("comes from the open class above " + (int) top));
        }
    }

    /** The calms fall in the lowest class of the north, whose Weibull then has a tiny shape and an endless tail. */
    @Test
    void aTailFarBeyondTheRowsIsBounded() {
        ClimateProperties.Outcome outcome = ClimateProperties.check(Rival.SECTOR_WEIBULL,
                ClimateProperties.Input.CLASSES, WindRecord.airport("EWR").days(117, 30));
        assertTrue(said(outcome.table()).contains("that of the rows"));
    }

    @Test
    void theFileHoldsTheTablesPower() {
        SplittableRandom random = new SplittableRandom(1);
        double[] gamma = DoubleStream.generate(() -> -1.25 * random.doubles(4).map(Math::log).sum()).limit(8000)
                .toArray();
        Fit fit = BwbwgModel.FREE.fit(Sample.read(Columns.of(Column.of(random.ints(8000, 0, 12).toArray()),
                Column.of(gamma)), InputOptions.DEFAULT.withM(12).withCalm(2)));
        double held = TabFile.read(TabFile.DEFAULT.withBinWidth(0.5).text(fit).getBytes(StandardCharsets.UTF_8), 1)
                .rows().stream().mapToDouble(row -> 0.6125 * row.weight() * Math.pow(row.x() + 0.25, 3)).sum();
        assertEquals(1, held * table(fit).total().frequency() / table(fit).total().powerDensity(), 0.005);
    }

    @Test
    void aModelFarFromTheRowsSaysSoEverywhere() {
        WindRecord valdez = WindRecord.valdez();
        Fit fit = BwbwgModel.FREE.fit(valdez.sample(DEGREES.withM(12).withResolution(0.1)));
        assertEquals(valdez.powerDensity(), table(fit).observed().get(12).powerDensity(), 1e-6);
        for (List<Notice> notices : List.of(table(fit).notices(), TabFile.DEFAULT.notices(fit),
                FrequencyTable.of(fit).notices(), EnergyYield.of(fit, WindRecord.CURVE).notices())) {
            assertTrue(said(notices).matches("(?s).*% above that of the rows\\. MixtureModel.*"), said(notices));
        }
        String note = ClimateChecks.againstRows(Climate.of(fit)).orElseThrow().message();
        assertTrue(note.contains("mean of x^3") && !note.contains("power") && !note.contains("wind"), note);
    }

    @Test
    void aLawThatPutsFarMoreBelowTheThresholdThanThereWereCalmsSaysSo() {
        WindRecord rows = uniform(4000, 4, 1.5);
        InputOptions options = DEGREES.withM(12).withCalm(2);
        assertFalse(ClimateChecks.belowThreshold(Climate.of(BwbwgModel.FREE.fit(rows.sample(options)))).isPresent());
        Fit fit = BwbwgModel.FREE.fit(Sample.read(changed(rows, x -> x > 0.3 && x < 2 ? Double.NaN : x), options));
        assertTrue(ClimateChecks.belowThreshold(Climate.of(fit)).orElseThrow().message().contains("mass below 2"));
        assertEquals(fit.dropped().calm() / (fit.dropped().calm() + fit.nobs()), Climate.of(fit).calmShare(), 1e-12);
    }

    @Test
    void anOutageOfTheVaneChangesNeitherTheCalmsNorTheMean() {
        WindRecord rows = uniform(20_000, 5, 2);
        IntStream.range(0, 2000).forEach(i -> rows.speeds()[10 * i] = 0);
        Arrays.fill(rows.degrees(), 0, 10_000, Double.NaN);
        SectorTable.Row total = table(BwbwgModel.FREE.fit(rows.sample(DEGREES.withM(12)))).total();
        assertEquals(0.9, total.frequency(), 1e-12);
        assertEquals(1, total.mean() / rows.mean(x -> x), 0.003);
    }

    @Test
    void variableWindsKeepTheirSpeedsAndGoToTheSectorsWhereSuchSpeedsOccur() {
        WindRecord rows = uniform(20_000, 4, 2);
        String[] labels = new String[20_000];
        double[] variable = new double[1];
        for (int i = 0; i < labels.length; i++) {
            boolean light = rows.degrees()[i] < 90;
            rows.speeds()[i] *= light ? 0.25 : 3;
            labels[i] = light && i % 2 == 0 ? "VRB" : List.of("N", "E", "S", "W").get((int) rows.degrees()[i] / 90);
            variable[0] += labels[i].equals("VRB") ? 1 : 0;
        }
        Fit fit = Rival.SECTOR_WEIBULL.fit(Sample.read(Columns.of(Column.of(labels), Column.of(rows.speeds())),
                InputOptions.DEFAULT));
        SectorTable table = table(fit);
        assertEquals(1, table.total().mean() / rows.mean(x -> x), 0.003);
        double north = IntStream.range(0, labels.length).mapToDouble(i -> labels[i].equals("VRB")
                ? fit.distribution().directionPmf(rows.speeds()[i])[0] : labels[i].equals("N") ? 1 : 0).sum();
        assertTrue(north > fit.observed().counts()[0] + 0.8 * variable[0]);
        assertEquals(north / labels.length, table.sectors().get(0).frequency(), 2e-4);
    }

    @ParameterizedTest
    @CsvSource({"mph, 0.44704, mph", "km/h, 0.2777777778, km/h", "cm/s, 0.01, cm/s", "knots, 0.5144444444, "})
    void statedUnitsGiveTheFiguresOfMetresPerSecondAndUnstatedOnesAWarning(String units, double unit, String hint) {
        WindRecord jfk = WindRecord.airport("JFK");
        Fit metres = BwbwgModel.FREE.fit(jfk.sample(DEGREES));
        Columns columns = changed(jfk, x -> x / unit);
        Fit stated = BwbwgModel.FREE.fit(Sample.read(columns, DEGREES.withXUnits(units)));
        assertEquals(1, table(stated).total().powerDensity() / 154.7, 0.06);
        assertEquals(1, table(stated).total().powerDensity() / table(metres).total().powerDensity(), 1e-5);
        assertEquals(1, unit * table(stated).total().mean() / table(metres).total().mean(), 1e-5);
        assertEquals(1, EnergyYield.of(stated, WindRecord.CURVE).total().energy()
                / EnergyYield.of(metres, WindRecord.CURVE).total().energy(), 1e-5);
        assertEquals(FrequencyTable.of(metres).rows().get(20).frequency(),
                FrequencyTable.of(stated).rows().get(20).frequency(), 1e-7);
        assertFalse(said(table(stated).notices()).contains("m/s") || said(table(metres).notices()).contains("m/s"));
        String warning = said(table(BwbwgModel.FREE.fit(Sample.read(columns, DEGREES))).notices());
        // Whole knots could as well be whole metres per second.
        assertTrue(hint == null ? !warning.contains("m/s") : warning.contains("withXUnits(\"" + hint), warning);
    }

    @Test
    void aMagnitudeThatIsNoSpeedHasNoPowerDensityEnergyOrFile() {
        Fit fit = BwbwgModel.FREE.fit(uniform(500, 50, 2).sample(DEGREES.withM(12).withXUnits("ug/m3")));
        assertEquals(Double.NaN, table(fit).total().powerDensity());
        assertEquals(Double.NaN, table(fit).observed().get(0).powerDensity());
        assertEquals(List.of(), table(fit).notices());
        assertEquals(1, FrequencyTable.of(fit).rows().get(0).upper());
        refused("no known unit of speed", () -> TabFile.DEFAULT.text(fit));
        refused("no known unit of speed", () -> EnergyYield.of(fit, WindRecord.CURVE));
    }

    @Test
    void aHeavyTailBeyondTheRowsIsReported() {
        Fit fit = Rival.JW.fit(uniform(300, 6, 4).sample(DEGREES.withM(12)));
        assertTrue(said(table(fit).notices()).contains("the highest in the rows"));
    }

    @Test
    void theClimatesQuantilesInvertItsDistributionFunction() {
        Climate climate = Climate.of(BwbwgModel.FREE.fit(WindRecord.airport("JFK").sample(AIRPORT.withM(12))));
        assertEquals(313.0 / 8703, climate.cdf(0), 1e-12);
        assertEquals(0, climate.quantile(0.03));
        for (double p : new double[] {0.9, 0.5, 1e-3, 1e-9}) {
            assertEquals(1, climate.survival(climate.inverseSurvival(p)) / p, 1e-9);
            assertEquals(1 - p, climate.cdf(climate.inverseSurvival(p)), 1e-9);
        }
    }
}
