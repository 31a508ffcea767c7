package org.bwbwg.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.bwbwg.bridge.wire.Message;
import org.junit.jupiter.api.Test;

/**
 * A model that the engine has never heard of gets all that a fit can do. Each call rebuilds it from its stored form.
 */
class ToyModelTest {
    private static final int ROWS = 400;
    private static final double[] X = new SplittableRandom(1).doubles(ROWS).map(u -> -3 * Math.log(u)).toArray();
    private static final double MEAN = Arrays.stream(X).average().orElseThrow();
    private static final Message FIT = Requests.call(withRows("fit").put("model", "toy"));

    private static Message withRows(String op) {
        return Requests.of(op).put("direction", new SplittableRandom(2).ints(ROWS, 0, 4).toArray()).put("x", X)
                .put("m", 4);
    }

    private static Message call(Message request) {
        Message reply = Requests.call(Requests.copy(FIT, request, "fit.", "directions.", "distribution."));
        assertEquals("", reply.text("error.message", ""));
        return reply;
    }

    @Test
    void itIsFittedPrintedAndStored() {
        assertEquals(MEAN, FIT.number("fit.estimates"), 1e-12);
        assertTrue(FIT.text("summary").startsWith("Toy fit to 400 rows"), FIT.text("summary"));
        assertEquals(MEAN, call(Requests.of("evaluate").put("what", "x_mean").put("marginal", 1)).number("values"),
                1e-12);
    }

    @Test
    void itPredicts() {
        Message table = call(Requests.of("predict").put("all", 1));
        assertEquals(MEAN, table.numbers("table.mean")[2], 1e-12);
        assertEquals(MEAN * Math.exp(1.959964 / 20), table.numbers("table.mean_upper")[2], 1e-5);
        assertEquals(-MEAN * Math.log(0.025), table.numbers("table.upper")[2], 1e-9);
    }

    @Test
    void itHasResiduals() {
        NormalDistribution normal = new NormalDistribution(null, 0, 1);
        assertArrayEquals(Arrays.stream(X).map(x -> normal.inverseCumulativeProbability(1 - Math.exp(-x / MEAN)))
                .toArray(), call(withRows("residuals")).numbers("values"), 1e-7);
    }

    @Test
    void itIsResampled() {
        double deviation = Math.sqrt(Arrays.stream(X).map(x -> (x - MEAN) * (x - MEAN)).average().orElseThrow());
        assertEquals(deviation / 20, call(withRows("bootstrap").put("replicates", 2000)).number("se"), 0.01);
    }

    @Test
    void itHasAClimateAndPlots() {
        assertEquals(MEAN, call(withRows("sector_table")).numbers("table.mean")[4], 1e-9);
        assertEquals("Rose", call(withRows("plot").put("kind", "rose")).text("title"));
    }
}
