package org.bwbwg.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.model.Draws;
import org.bwbwg.model.Ggssvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rivals, the comparison and the test of fit over the wire. */
class CheckOperationsTest {
    private static final Draws ROWS = Ggssvm.weissvm(4, 1, 0.8, 0.5, 0.3, 2).sample(400, new SplittableRandom(1));

    private static Message withRows(String op) {
        return Requests.putText(Requests.of(op), "direction",
                Arrays.stream(ROWS.sectors()).mapToObj(List.of("N", "E", "S", "W")::get).toList(), false)
                .put("x", ROWS.x());
    }

    private static Message withState(String op) {
        return Requests.copy(Requests.call(withRows("accumulate")), Requests.of(op), "state");
    }

    @ParameterizedTest
    @ValueSource(strings = {"weissvm", "ggssvm", "jw", "sector_weibull"})
    void aStoredRivalGivesItsDensityAndItsTest(String model) {
        Message fit = Requests.call(withRows("fit").put("model", model));
        Message density = Requests.call(Requests.copy(fit, Requests.of("evaluate"), "distribution.")
                .put("what", "logpdf").put("direction", ROWS.sectors()).put("x", ROWS.x()));
        assertEquals(fit.number("fit.loglik"), Arrays.stream(density.numbers("values")).sum(), 1e-7);
        for (Message request : List.of(withRows("goodness"), withState("goodness"))) {
            Message test = Requests.call(Requests.copy(fit, request, "fit.", "directions."));
            assertEquals(model.equals("jw"), test.number("p_value") < 1e-3);
            assertEquals(List.of("N", "E", "S", "W"), test.texts("table.direction").stream().distinct().toList());
            assertEquals(400, Arrays.stream(test.numbers("table.observed")).sum(), 1e-9);
        }
    }

    @Test
    void aComparisonTakesRowsOrASummaryAndAddsAMixtureOnRequest() {
        Message fromRows = Requests.call(withRows("compare"));
        assertEquals(List.of("model", "n_params", "loglik", "aic", "bic", "delta_aic", "error"),
                fromRows.texts("table.columns"));
        assertArrayEquals(fromRows.numbers("table.loglik"), Requests.call(withState("compare")).numbers("table.loglik"),
                1e-6);
        Message mixed = Requests.call(withRows("compare").put("mixture", 2));
        assertEquals(13, mixed.numbers("table.n_params")[mixed.texts("table.model").indexOf("mixture")]);
        assertTrue(Requests.call(withRows("compare").put("mixture", "auto").put("regression", 1))
                .text("error.message").contains("joint model"));
    }
}
