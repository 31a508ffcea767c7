package org.bwbwg.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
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
        return plot(FIT, withRows("plot").put("kind", kind));
    }

    private static Message plot(Message fit, Message request) {
        Message reply = Requests.call(Requests.copy(fit, request.put("data", 1), "fit.", "directions."));
        assertEquals("", reply.text("error.message", ""));
        return reply;
    }

    /** Returns a column of the marks whose text in another column starts with some words. */
    private static double[] marks(Message chart, String where, String words, String column) {
        List<String> texts = chart.texts("marks." + where);
        return IntStream.range(0, texts.size()).filter(i -> texts.get(i).startsWith(words))
                .mapToDouble(i -> chart.numbers("marks." + column)[i]).toArray();
    }

    private static double[] meansAbove(double threshold) {
        return IntStream.range(0, 4).mapToDouble(k -> IntStream.range(0, ROWS.x().length)
                .filter(i -> ROWS.sectors()[i] == k && ROWS.x()[i] >= threshold).mapToDouble(i -> ROWS.x()[i]).average()
                .orElseThrow()).toArray();
    }

    @Test
    void theRegressionShowsTheMeansOfAllRows() {
        Message chart = plot("regression");
        assertArrayEquals(meansAbove(0), Arrays.copyOfRange(marks(chart, "layer", "fitted mean", "y"), 1, 5), 0.03);
        assertArrayEquals(meansAbove(0), marks(chart, "layer", "observed mean", "y"), 0.03);
    }

    @Test
    void theDiagnosticShowsTheMeansAboveTheThreshold() {
        Message chart = plot("mean");
        assertArrayEquals(meansAbove(CALM), marks(chart, "layer", "fitted", "y"), 0.03);
        assertArrayEquals(meansAbove(CALM), marks(chart, "layer", "observed", "y"), 1e-9);
        double[] x = IntStream.range(0, ROWS.x().length).filter(i -> ROWS.sectors()[i] == 0 && ROWS.x()[i] >= CALM)
                .mapToDouble(i -> ROWS.x()[i]).toArray();
        assertEquals(meansAbove(CALM)[0] + 1.959964 * Math.sqrt(StatUtils.variance(x) / x.length),
                marks(chart, "geom", "error_bars", "ymax")[0], 1e-7);
    }

    @Test
    void bothRosesSumToOneAndAgree() {
        Message rose = plot("rose");
        assertEquals(1, Arrays.stream(marks(rose, "panel", "Fitted", "value")).sum(), 1e-12);
        assertEquals(1, Arrays.stream(marks(rose, "panel", "Observed", "value")).sum(), 1e-9);
        assertArrayEquals(marks(rose, "panel", "Observed", "value"), marks(rose, "panel", "Fitted", "value"), 0.004);
        assertTrue(rose.texts("layers.name").get(0).startsWith("2.12 to "));
    }

    @Test
    void breaksAndALimitMakeRosesComparable() {
        Message rose = plot(FIT, withRows("plot").put("kind", "rose").put("breaks", 0, 4, 8).put("limit", 60));
        assertEquals(List.of("2.12 to 4", "4 to 8", "8 or more"), rose.texts("layers.name").subList(0, 3));
        assertArrayEquals(new double[] {0.6, 0.6}, rose.numbers("panels.y_max"));
    }

    @Test
    void theDirectionIsShownAtMagnitudesThatCanBeSeen() {
        for (String series : plot("conditional_pmf").texts("layers.name")) {
            assertTrue(Double.parseDouble(series) > CALM, series);
        }
    }

    @Test
    void theStrongestRowIsDrawnAndThinningIsSaid() {
        double strongest = Arrays.stream(ROWS.x()).max().orElseThrow();
        long used = Arrays.stream(ROWS.x()).filter(x -> x >= CALM).count();
        for (String kind : List.of("polar", "density", "regression")) {
            Message chart = plot(kind);
            assertEquals(strongest, Arrays.stream(marks(chart, "geom", "points", "y")).max().orElseThrow(), 1e-6);
            assertTrue(chart.number("panels.y_max") > strongest);
            assertTrue(chart.text("note").startsWith(String.format(Locale.ROOT, "%,d rows; %.0f%% calms; ", used,
                    100 - used / 2000.0)) && chart.text("note").contains("10,000 drawn"), chart.text("note"));
        }
    }

    @Test
    void theFirstOfFourHourSectorsRunsFromMidnightToSix() {
        Message hours = Requests.of("fit").put("direction", IntStream.range(0, 240).map(i -> i % 24).toArray())
                .put("x", Arrays.copyOf(ROWS.x(), 240)).put("m", 4).put("units", "hours");
        Message rose = plot(Requests.call(hours), hours.put("op", "plot").put("kind", "rose"));
        double turn = rose.numbers("panels.turn")[0];
        assertEquals(3, 6 * ((rose.numbers("marks.xmin")[0] + rose.numbers("marks.xmax")[0]) / 2 + turn), 1e-12);
        assertEquals(List.of("00:00", "06:00"), rose.texts("ticks.label").subList(0, 2));
        assertEquals(0, rose.numbers("ticks.at")[0] + turn, 1e-12);
    }

    @Test
    void theEnvelopeHoldsTheResidualsOfATrueModel() {
        Message rows = Requests.of("fit").put("direction", Arrays.copyOf(ROWS.sectors(), 999))
                .put("x", Arrays.copyOf(ROWS.x(), 999)).put("m", 4);
        Message chart = plot(Requests.call(rows), rows.put("op", "plot").put("kind", "qq"));
        double[] upper = marks(chart, "geom", "band", "ymax");
        // The median of n normal values has the variance pi / 2n, and the largest is below z with the chance Phi(z)^n.
        assertEquals(1.96 * Math.sqrt(Math.PI / 1998), upper[20], 1e-3);
        assertEquals(new NormalDistribution(null, 0, 1).inverseCumulativeProbability(Math.pow(0.975, 1.0 / 999)),
                upper[40], 2e-3);
    }

    @Test
    void aRegressionDoesNotClaimToFitTheShares() {
        Message fit = Requests.call(withRows("fit").put("model", "regression"));
        assertEquals(List.of("observed"), plot(fit, withRows("plot").put("kind", "frequency")).texts("layers.name"));
    }
}
