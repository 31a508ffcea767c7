package org.bwbwg.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bwbwg.Reference;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.fit.Rival;
import org.bwbwg.inference.Comparison.Row;
import org.junit.jupiter.api.Test;

/** The paper's tables of models. */
class ComparisonTest {
    private static Fit fit(Comparison comparison, String model) {
        return comparison.rows().stream().filter(row -> row.model().equals(model)).findAny().orElseThrow().fit();
    }

    @Test
    void ranksTheJointModelsByAic() {
        Reference data = Reference.DONGSI_SPRING;
        Comparison comparison = Comparison.of(Comparison.jointModels(), data.sample());
        assertEquals(List.of("sector_weibull", "bwbwg(-1)", "bwbwg(+1)", "ggssvm", "weissvm", "jw"),
                comparison.rows().stream().map(Row::model).toList());
        assertEquals(List.of(47, 6, 6, 6, 5, 3),
                comparison.rows().stream().map(row -> row.fit().estimate().parameterCount()).toList());
        assertEquals(2 * (data.expected("other_logliks", "sector_weibull") - 47 + 6
                - data.expected("joint", "loglik_by_epsilon", "1")), comparison.deltaAic(comparison.rows().get(2)),
                1e-3);
    }

    @Test
    void theRegressionsReachTheIndependentFits() {
        Reference data = Reference.DONGSI_SPRING;
        Comparison comparison = Comparison.of(Comparison.regressionModels(), data.sample());
        Map.of("bwbwg(+1)", "1", "bwbwg(-1)", "-1", "abe_ley", "1").forEach((model, sign) -> assertEquals(
                data.expected("regression", "loglik_by_epsilon", sign), fit(comparison, model).logLikelihood(), 1e-4));
        assertEquals(data.expected("regression", "loglik_at_d_0"), fit(comparison, "independent").logLikelihood(),
                1e-4);
        assertEquals(List.of(4, 4, 4, 2, 3),
                comparison.rows().stream().map(row -> row.fit().estimate().parameterCount()).toList());
    }

    @Test
    void theJwRegressionReproducesThePapersHourlyTable() {
        double[] counts = {43, 10, 16, 12, 1, 6, 4, 16, 19, 23, 19, 26, 20, 12, 15, 6, 5, 8, 1, 11, 10, 11, 35, 37};
        double[] means = {19.8, 20.9, 17.0, 14.5, 20.1, 20.7, 35.4, 35.1, 30.6, 23.3, 20.6, 18.5, 17.4, 16.2, 16.3,
            18.5, 14.9, 14.4, 14.2, 15.1, 15.4, 17.9, 19.7, 19.4};
        Sample table = Sample.read(new Columns(Column.of(IntStream.range(0, 24).toArray()), Column.of(means),
                Column.of(counts), null), InputOptions.DEFAULT.withM(24));
        assertEquals(-1460.09, fit(Comparison.of(Comparison.regressionModels(), table), "jw").logLikelihood(), 0.005);
    }

    @Test
    void aModelThatFailsComesLastWithItsReason() {
        Comparison comparison = Comparison.of(Comparison.jointModels(),
                Sample.of(new int[] {0, 1, 2, 3, 0, 1}, new double[] {1, 2, 3, 5, 2.5, 0.7}, 4));
        Row last = comparison.rows().get(5);
        assertEquals("ggssvm", last.model());
        assertNull(last.fit());
        assertTrue(last.error().startsWith("Too few rows") && Double.isNaN(comparison.deltaAic(last)));
        assertTrue(comparison.toString().contains("ggssvm: Too few rows"));
        assertTrue(comparison.notices().get(0).message().startsWith("sector_weibull: There are too few rows"));
    }

    @Test
    void refusesWhatCannotBeCompared() {
        Sample equal = Sample.of(new int[] {0, 1, 2, 3, 0, 1, 2, 3}, new double[] {2, 2, 2, 2, 2, 2, 2, 2}, 4);
        assertTrue(assertThrows(IllegalArgumentException.class, () -> Comparison.of(Comparison.jointModels(), equal))
                .getMessage().contains("All x are equal"));
        assertTrue(assertThrows(IllegalArgumentException.class,
                () -> Comparison.of(Map.of("a", Rival.JW, "b", RegressionModel.FREE), equal)).getMessage()
                .contains("either joint models or regressions"));
    }
}
