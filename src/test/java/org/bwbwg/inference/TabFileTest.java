package org.bwbwg.inference;

import static org.bwbwg.inference.BootstrapTest.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Mixtures;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.fit.Rival;
import org.bwbwg.model.Draws;
import org.bwbwg.model.MagnitudeDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TabFileTest {
    private static Fit fit(Model model, double unit, int m) {
        Draws draws = Mixtures.draw(600, 1);
        return model.fit(Sample.of(draws.sectors(), Arrays.stream(draws.x()).map(x -> unit * x).toArray(), m));
    }

    private static List<double[]> numbers(String text) {
        return text.lines().skip(1).map(line -> Arrays.stream(line.strip().split(" +"))
                .mapToDouble(Double::parseDouble).toArray()).toList();
    }

    @ParameterizedTest
    @MethodSource("org.bwbwg.inference.SectorTableTest#models")
    void theFileHoldsTheSectorTablesFrequenciesAndTheFitsClasses(Model model) {
        Fit fit = fit(model, 1, 12);
        // The format's 50 classes must reach the end of the model's tail.
        double width = Math.ceil(fit.distribution().magnitude().inverseSurvival(1e-5) / 5) / 10;
        String text = TabFile.DEFAULT.withTitle("Mast 1").withSite(-33.5, 286.2, 80).withBinWidth(width).text(fit);
        assertTrue(text.startsWith("Mast 1\r\n-33.5 -73.8 80\r\n12 1.0 0.0\r\n"), text);
        List<double[]> lines = numbers(text);
        List<SectorTable.Row> rows = SectorTable.of(fit, 1.2).sectors();
        assertArrayEquals(rows.stream().mapToDouble(row -> 100 * row.frequency()).toArray(), lines.get(2), 1e-4);
        for (int k = 0; k < 12; k++) {
            double sum = 0;
            double mean = 0;
            for (int bin = 3; bin < lines.size(); bin++) {
                assertEquals(13, lines.get(bin).length);
                assertEquals(width * (bin - 2), lines.get(bin)[0], 1e-12);
                sum += lines.get(bin)[k + 1];
                mean += (lines.get(bin)[0] - width / 2) * lines.get(bin)[k + 1] / 1000;
            }
            assertEquals(1000, sum, 0.01);
            assertEquals(1, mean / meanAtMiddles(fit.distribution().magnitude(k), width), 0.002);
        }
    }

    private static double meanAtMiddles(MagnitudeDistribution law, double width) {
        return width * (0.5 + IntStream.range(1, 200).mapToDouble(j -> law.survival(j * width)).sum());
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "0.4, 0.5", "0.1, 0.1", "100, 100"})
    void theDefaultWidthSuitsTheSpeeds(double unit, double width) {
        assertEquals(width, numbers(TabFile.DEFAULT.text(fit(BwbwgModel.FREE, unit, 12))).get(3)[0]);
    }

    @Test
    void aSectorThatNeverOccursStillHasAFullColumn() {
        List<double[]> lines = numbers(TabFile.DEFAULT.text(fit(Rival.SECTOR_WEIBULL, 1, 13)));
        assertEquals(0, lines.get(2)[12]);
        assertEquals(1000, lines.stream().skip(3).mapToDouble(line -> line[13]).sum(), 0.01);
    }

    @Test
    void neitherATitleNorTheLocaleBreaksTheLayout() {
        Fit fit = fit(BwbwgModel.FREE, 1, 12);
        String plain = TabFile.DEFAULT.withTitle("a 1 2 3 b").text(fit);
        Locale usual = Locale.getDefault();
        try {
            Locale.setDefault(Locale.GERMANY);
            assertEquals(plain, TabFile.DEFAULT.withTitle("a\r\n1 2 3\u2028b\n").text(fit));
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void theDefaultTitleTellsOfTheCalms() {
        Draws draws = Mixtures.draw(400, 2);
        Arrays.fill(draws.x(), 0, 20, 0);
        assertTrue(TabFile.DEFAULT.text(BwbwgModel.FREE.fit(Sample.of(draws.sectors(), draws.x(), 12)))
                .startsWith("BWBWG fit to 380 rows; calms (5.00% of the time) are not included\r\n"));
    }

    @Test
    void badSettingsAreNamed() {
        refused("latitude", () -> TabFile.DEFAULT.withSite(95, 0, 10));
        refused("longitude", () -> TabFile.DEFAULT.withSite(0, Double.NaN, 10));
        refused("height", () -> TabFile.DEFAULT.withSite(0, 0, 0));
        refused("bin width", () -> TabFile.DEFAULT.withBinWidth(-1));
        refused("at most 36", () -> TabFile.DEFAULT.text(fit(BwbwgModel.FREE, 1, 37)));
        refused("at most 50 classes", () -> TabFile.DEFAULT.withBinWidth(1e-4).text(fit(BwbwgModel.FREE, 1, 12)));
        refused("is a regression", () -> TabFile.DEFAULT.text(fit(RegressionModel.FREE, 1, 12)));
    }
}
