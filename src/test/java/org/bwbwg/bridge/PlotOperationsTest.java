package org.bwbwg.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Draws;
import org.junit.jupiter.api.Test;

/** What the plots show of a fit to many rows, of which those below a high threshold are calm. */
class PlotOperationsTest {
    private static final double CALM = 2.12345;
    private static final Draws ROWS = Bwbwg.of(4, 1, 1, 0.8, 0.5, 2, 0.3, 2).sample(200_000, new SplittableRandom(1));
    private static final Message FIT = Requests.call(withRows("fit"));

    private static Message withRows(String op) {
        return Requests.of(op).put("direction", ROWS.sectors()).put("x", ROWS.x()).put("m", 4).put("calm", CALM);
    }

    private static Message plot(String kind) {
        return Requests.call(Requests.copy(FIT, withRows("plot").put("kind", kind), "fit.", "directions."));
    }

    private static double[] meansAbove(double threshold) {
        return IntStream.range(0, 4).mapToDouble(k -> IntStream.range(0, ROWS.x().length)
                .filter(i -> ROWS.sectors()[i] == k && ROWS.x()[i] >= threshold).mapToDouble(i -> ROWS.x()[i]).average()
                .orElseThrow()).toArray();
    }

    @Test
    void theRegressionShowsTheMeansOfAllRows() {
        assertArrayEquals(meansAbove(0), plot("regression").numbers("mean"), 0.03);
        assertArrayEquals(meansAbove(0), plot("regression").numbers("observed"), 0.03);
    }

    @Test
    void theDiagnosticShowsTheMeansAboveTheThreshold() {
        assertArrayEquals(meansAbove(CALM), plot("mean").numbers("fitted"), 0.03);
        assertArrayEquals(meansAbove(CALM), plot("mean").numbers("observed"), 1e-9);
    }

    @Test
    void bothRosesSumToOneAndAgree() {
        Message rose = plot("rose");
        assertEquals(1, Arrays.stream(rose.numbers("fitted")).sum(), 1e-12);
        assertEquals(1, Arrays.stream(rose.numbers("observed")).sum(), 1e-9);
        assertArrayEquals(rose.numbers("observed"), rose.numbers("fitted"), 0.004);
        assertTrue(rose.texts("classes").get(0).startsWith("2.12 to "));
    }

    @Test
    void theDirectionIsShownAtMagnitudesThatCanBeSeen() {
        for (String series : plot("conditional_pmf").texts("series")) {
            assertTrue(Double.parseDouble(series.substring("x = ".length())) > CALM, series);
        }
    }
}
