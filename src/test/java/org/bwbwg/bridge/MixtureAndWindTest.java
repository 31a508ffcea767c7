package org.bwbwg.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.bwbwg.bridge.convert.Distributions;
import org.bwbwg.bridge.operations.FitOperations;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Interval;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.fit.Mixtures;
import org.bwbwg.fit.RowsNeededException;
import org.bwbwg.inference.Bootstrap;
import org.bwbwg.inference.SectorTable;
import org.bwbwg.inference.TabFile;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.model.Draws;
import org.bwbwg.model.Progress;
import org.junit.jupiter.api.Test;

/** A mixture, its bootstrap and its wind figures come over the wire as the typed API gives them. */
class MixtureAndWindTest {
    private static final Draws ROWS = withCalm(Mixtures.draw(500, 1));
    private static final Sample SAMPLE = Sample.of(ROWS.sectors(), ROWS.x(), 12);
    private static final Fit FIT = MixtureModel.of(2).withSeed(3).fit(SAMPLE);
    private static final Message STORED = answer(rows(Requests.of("fit")).put("model", "mixture").put("components", 2)
            .put("seed", 3));

    private static Draws withCalm(Draws draws) {
        draws.x()[1] = 0;
        return draws;
    }

    private static Message rows(Message request) {
        return request.put("direction", ROWS.sectors()).put("x", ROWS.x()).put("m", 12);
    }

    private static Message on(Message fit, String op) {
        return Requests.copy(fit, Requests.of(op), "fit.", "directions.");
    }

    private static Message answer(Message request) {
        Message reply = Requests.call(request);
        assertFalse(reply.has("error.message"), () -> reply.text("error.message"));
        return reply;
    }

    private static void refused(String words, Message request) {
        Message reply = Requests.call(request);
        assertEquals("input", reply.text("error.kind"));
        assertTrue(reply.text("error.message").contains(words), reply.text("error.message"));
    }

    @Test
    void aMixtureHasItsTablesAndEachRowsProbabilities() {
        BwbwgMixture law = (BwbwgMixture) FIT.distribution();
        assertArrayEquals(law.weights(), STORED.numbers("components.weight"));
        assertArrayEquals(new double[] {9, 3}, STORED.numbers("components.alpha"));
        assertArrayEquals(new double[] {0, 1}, STORED.numbers("selection.chosen"));
        assertEquals(law, Distributions.read(STORED));
        double[] second = answer(rows(on(STORED, "membership"))).numbers("table.component_2");
        assertEquals(Double.NaN, second[1]);
        assertEquals(law.membership(ROWS.sectors()[499], ROWS.x()[499])[1], second[499]);
        // At a maximum, a weight is the mean of its rows' probabilities.
        assertEquals(law.weights()[1], Arrays.stream(second).filter(Double::isFinite).average().orElseThrow(), 1e-6);
    }

    @Test
    void aMixtureTooSharpForASummaryIsSearchedOnce() {
        Draws rows = BwbwgMixture.of(new double[] {0.7, 0.3}, List.of(Bwbwg.of(4, 0, 1, 0.5, 0.3, 0, 0.2, 0.7),
                Bwbwg.of(4, 2, 1, 0.5, 0, 0, 0.1, 35))).sample(8000, new SplittableRandom(1));
        Sample sample = Sample.of(rows.sectors(), rows.x(), 4);
        assertThrows(RowsNeededException.class, () -> MixtureModel.of(2).fit(sample.tally()));
        List<Long> reported = new ArrayList<>();
        Message reply = FitOperations.fit(Requests.of("fit").put("model", "mixture").put("components", 2).put("m", 4)
                .put("direction", Arrays.stream(rows.sectors()).asDoubleStream().toArray()).put("x", rows.x()),
                (done, total) -> reported.add((long) done));
        assertEquals(List.of(0L, 1L, 2L), reported);
        assertEquals(35, reply.numbers("components.gamma")[1], 2);
    }

    @Test
    void aStoredBootstrapGivesIntervalsForItsOwnFitAlone() {
        Message resampled = answer(rows(on(STORED, "bootstrap")).put("replicates", 20).put("block", 5).put("seed", 4));
        Bootstrap typed = Bootstrap.of(FIT, SAMPLE, 20, Bootstrap.Block.of(5), 4, Progress.NONE);
        assertEquals(typed.toString(), resampled.text("print"));
        assertArrayEquals(typed.intervals(0.8).stream().mapToDouble(Interval::upper).toArray(),
                answer(Requests.copy(resampled, on(STORED, "bootstrap_confint"), "bootstrap.").put("level", 0.8))
                        .numbers("upper"));
        Message table = answer(Requests.copy(resampled, on(STORED, "sector_table"), "bootstrap.")
                .put("air_density", 1.1));
        assertEquals("total", table.texts("table.sector").get(12));
        assertEquals(SectorTable.of(FIT, 1.1).total().powerDensity(), table.numbers("table.power_density")[12]);
        assertEquals(SectorTable.bounds(typed, 1.1, 0.95).lower().total().mean(),
                table.numbers("table.mean_lower")[12]);
        refused("another fit", Requests.copy(resampled, on(answer(rows(Requests.of("fit"))), "sector_table"),
                "bootstrap."));
        refused("format 99", Requests.copy(resampled, on(STORED, "sector_table"), "bootstrap.")
                .put("bootstrap.format", 99));
    }

    @Test
    void theTabFileTakesItsSettings() {
        assertEquals(TabFile.DEFAULT.withTitle("Mast").withSite(1, 2, 3).withBinWidth(2).text(FIT),
                answer(on(STORED, "tab").put("title", "Mast").put("latitude", 1).put("longitude", 2).put("height", 3)
                        .put("bin_width", 2)).text("text"));
    }

    @Test
    void aMixtureJoinsAComparisonOnRequest() {
        Message reply = answer(rows(Requests.of("compare")).put("mixture", 2).put("seed", 3));
        assertTrue(reply.texts("table.model").get(0).startsWith("mixture"));
        assertEquals(FIT.logLikelihood(), reply.numbers("table.loglik")[0]);
    }

    @Test
    void badRequestsAreNamed() {
        refused("no components", rows(on(answer(rows(Requests.of("fit"))), "membership")));
        for (Message request : List.of(Requests.of("fit").put("components", 13),
                Requests.of("fit").put("components", 2.5),
                Requests.of("fit").put("components", "many"))) {
            refused("components", rows(request).put("model", "mixture"));
        }
        refused("block", rows(on(STORED, "bootstrap")).put("block", "daily"));
    }
}
