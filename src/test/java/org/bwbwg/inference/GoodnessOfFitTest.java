package org.bwbwg.inference;

import static org.bwbwg.inference.Trial.MIXTURE;
import static org.bwbwg.inference.Trial.Recording.EXACT;
import static org.bwbwg.inference.Trial.WEISSVM;
import static org.bwbwg.inference.Trial.WIND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.bwbwg.Reference;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.fit.Rival;
import org.bwbwg.inference.GoodnessOfFit.Cell;
import org.bwbwg.inference.Trial.Recording;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Ggssvm;
import org.bwbwg.model.MagnitudeDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The test of fit: its level, its power and its table. */
class GoodnessOfFitTest {
    static List<Trial> trueModels() {
        return List.of(new Trial(BwbwgModel.FREE, WIND, 350, EXACT), new Trial(RegressionModel.FREE, WIND, 100, EXACT),
                new Trial(Rival.SECTOR_WEIBULL, WIND, 600, Recording.ROUNDED));
    }

    @ParameterizedTest
    @MethodSource("trueModels")
    void rejectsThreeToSevenPercentOfTrueModels(Trial trial) {
        assertEquals(0.05, trial.rejected(1000), 0.0201);
    }

    @Test
    void rejectsWrongModels() {
        for (Trial trial : List.of(new Trial(BwbwgModel.FREE, MIXTURE, 1000, EXACT),
                new Trial(RegressionModel.FREE, MIXTURE, 5000, Recording.CLASSES),
                new Trial(Rival.SECTOR_WEIBULL, Ggssvm.of(12, 1, 0.5, 0, 5, 0.6, 6), 5000, Recording.CALM),
                new Trial(Rival.JW, WEISSVM, 200, EXACT))) {
            assertTrue(trial.test(1).pValue() < 1e-3, trial.toString());
        }
    }

    @Test
    void rejectsASingleBwbwgOnYearsOfWindAndTheSummarySaysSo() {
        Sample sample = Reference.DONGSI_WIND.sample();
        Fit fit = BwbwgModel.FREE.fit(sample);
        GoodnessOfFit test = GoodnessOfFit.of(fit, sample, 0);
        assertTrue(test.pValue() < 1e-100 && test.toString().contains("serially correlated"));
        assertTrue(fit.summary().contains("The sector counts contradict this fit"));
        assertFalse(Rival.SECTOR_WEIBULL.fit(sample).summary().contains("contradict"));
    }

    @ParameterizedTest
    @EnumSource(Recording.class)
    void theTableHoldsEveryRowAndTheFitsProbabilities(Recording recording) {
        for (Model model : List.of(BwbwgModel.FREE, Rival.WEISSVM, Rival.SECTOR_WEIBULL, MixtureModel.of(2))) {
            Sample sample = new Trial(model, WEISSVM, 300, recording).sample(2);
            Fit fit = model.fit(sample);
            GoodnessOfFit test = GoodnessOfFit.of(fit, sample, 0);
            double seen = fit.distribution().magnitude().survival(fit.truncation());
            for (Cell cell : test.table()) {
                double share = 0;
                for (int k : sectors(cell, 12)) {
                    MagnitudeDistribution law = fit.distribution().magnitude(k);
                    share += fit.distribution().directionPmf()[k] * (law.cdf(cell.upper()) - law.cdf(cell.lower()));
                }
                assertEquals(fit.nobs() * share / seen, cell.expected(), 1e-6);
                if (recording != Recording.OVERLAPPING_CLASSES) {
                    assertEquals(IntStream.range(0, sample.size())
                            .filter(i -> sectors(cell, 12).contains(sample.sector(i))
                                    && sample.lower(i) >= cell.lower() && sample.upper(i) <= cell.upper()).count(),
                            cell.observed());
                }
            }
            assertEquals(fit.nobs(), test.table().stream().mapToDouble(Cell::observed).sum(), 1e-9);
            assertEquals(fit.nobs(), test.table().stream().mapToDouble(Cell::expected).sum(), 1e-6);
        }
    }

    private static List<Integer> sectors(Cell cell, int m) {
        return IntStream.rangeClosed(0, Math.floorMod(cell.lastSector() - cell.firstSector(), m))
                .mapToObj(j -> (cell.firstSector() + j) % m).toList();
    }

    @Test
    void eachEstimateCostsADegreeOfFreedom() {
        assertEquals(160 - 1 - 6, new Trial(BwbwgModel.FREE, WIND, 5000, EXACT).test(1).df());
        assertEquals(160 - 16 - 4, new Trial(RegressionModel.FREE, WIND, 5000, EXACT).test(1).df());
        assertEquals(160 - 1 - 47, new Trial(Rival.SECTOR_WEIBULL, WIND, 5000, EXACT).test(1).df());
        assertEquals(120 - 1 - 13, new Trial(MixtureModel.of(2), MIXTURE, 5000, EXACT).test(1).df());
    }

    @Test
    void aSummaryGivesTheExactCountsOfTheRows() {
        Sample sample = new Trial(BwbwgModel.FREE, WIND, 20_000, EXACT).sample(3);
        assertTrue(Double.isFinite(sample.tally().accurateShape()));
        for (Cell cell : GoodnessOfFit.of(BwbwgModel.FREE.fit(sample), sample.tally(), 0).table()) {
            assertEquals(IntStream.range(0, sample.size()).filter(i -> sample.sector(i) == cell.firstSector()
                    && sample.lower(i) >= cell.lower() && sample.lower(i) < cell.upper()).count(), cell.observed(),
                    1e-6);
        }
    }

    @Test
    void wholeWeightsEqualRepeatedRowsAndUnitsAndRotationDoNotMatter() {
        Sample rows = new Trial(BwbwgModel.FREE, WIND, 80, EXACT).sample(4);
        Sample weighted = Sample.read(new Columns(Column.of(IntStream.range(0, 80).map(rows::sector).toArray()),
                Column.of(IntStream.range(0, 80).mapToDouble(rows::lower).toArray()),
                Column.of(IntStream.range(0, 80).mapToDouble(i -> i < 20 ? 2 : 1).toArray()), null),
                InputOptions.DEFAULT.withM(16));
        Sample repeated = Sample.of(IntStream.range(0, 100).map(i -> (rows.sector(i % 80) + 5) % 16).toArray(),
                IntStream.range(0, 100).mapToDouble(i -> 1e6 * rows.lower(i % 80)).toArray(), 16);
        assertEquals(GoodnessOfFit.of(BwbwgModel.FREE.fit(weighted), weighted, 0).statistic(),
                GoodnessOfFit.of(BwbwgModel.FREE.fit(repeated), repeated, 0).statistic(), 1e-4);
    }

    @Test
    void fitsOnTheirBoundariesCanBeTested() {
        for (Bwbwg truth : List.of(Bwbwg.of(8, 2, 1, 0, 0, 0, 0.3, 2), Bwbwg.of(8, 2, 1, 1, 0, 0, 0.3, 2),
                Bwbwg.of(8, 2, -1, 0.7, Double.POSITIVE_INFINITY, 0.3, 0.3, 2))) {
            for (Model model : List.of(BwbwgModel.FREE, RegressionModel.FREE, Rival.SECTOR_WEIBULL)) {
                double p = new Trial(model, truth, 300, EXACT).test(5).pValue();
                assertTrue(p > 1e-3 && p < 1, model.name() + " " + truth + " " + p);
            }
        }
    }

    @Test
    void refusesTooFewRowsAndOtherRows() {
        assertTrue(assertThrows(IllegalArgumentException.class,
                () -> new Trial(BwbwgModel.FREE, WIND, 9, EXACT).test(1)).getMessage().contains("Too few rows"));
        Trial trial = new Trial(BwbwgModel.FREE, WIND, 200, EXACT);
        Fit fit = BwbwgModel.FREE.fit(trial.sample(1));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> GoodnessOfFit.of(fit, trial.sample(2), 0))
                .getMessage().contains("not the rows that were fitted"));
    }
}
