package org.bwbwg.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.Groups;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.fit.Rival;
import org.bwbwg.fit.RowsNeededException;
import org.bwbwg.inference.Trial.Recording;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Draws;
import org.bwbwg.model.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Scores, draws and cross-validation, and the fits of groups. */
class NewRowsTest {
    private static final Draws ROWS = Trial.WIND.sample(600, new SplittableRandom(1));

    @ParameterizedTest
    @EnumSource(names = {"EXACT", "CALM", "ROUNDED", "CLASSES"})
    void theFittedRowsScoreTheirLogLikelihood(Recording recording) {
        Sample sample = new Trial(BwbwgModel.FREE, Trial.WIND, 500, recording).sample(1);
        for (Model model : List.of(BwbwgModel.FREE, RegressionModel.FREE, Rival.WEISSVM, Rival.SECTOR_WEIBULL,
                MixtureModel.of(1))) {
            Fit fit = model.fit(sample);
            assertEquals(fit.logLikelihood(), fit.score(sample), 1e-6, model.name());
        }
    }

    @Test
    void rowsUnderOtherOptionsAreNotScored() {
        Fit fit = BwbwgModel.FREE.fit(rows(i -> true));
        for (Recording other : List.of(Recording.CALM, Recording.ROUNDED)) {
            Sample sample = new Trial(BwbwgModel.FREE, Trial.WIND, 50, other).sample(1);
            assertThrows(IllegalArgumentException.class, () -> fit.score(sample));
        }
        assertThrows(IllegalArgumentException.class, () -> fit.score(Sample.of(new int[] {1}, new double[] {2}, 8)));
        assertArrayEquals(fit.distribution().sample(9, new SplittableRandom(4)).x(), fit.simulate(9, 4).x());
    }

    @Test
    void blocksAreDealtOutToTheFoldsInTurn() {
        double sum = 0;
        for (int fold = 0; fold < 3; fold++) {
            int held = fold;
            Fit fit = BwbwgModel.FREE.fit(rows(i -> i / 50 % 3 != held));
            sum += IntStream.range(0, 600).filter(i -> i / 50 % 3 == held)
                    .mapToDouble(i -> fit.distribution().logDensity(ROWS.sectors()[i], ROWS.x()[i])).sum();
        }
        Comparison comparison = Comparison.crossValidated(Map.of("jw", Rival.JW, "bwbwg", BwbwgModel.FREE),
                rows(i -> true), 3, 50, Progress.NONE);
        assertEquals(sum / 600, comparison.rows().get(0).heldOut(), 1e-7);
        assertTrue(comparison.toString().contains("held_out"));
    }

    @Test
    void onPersistentRowsAicPicksTheLargeModelAndHeldOutRowsDoNot() {
        Map<String, Model> models = Map.of("true", BwbwgModel.FREE, "large", Rival.SECTOR_WEIBULL);
        Sample sample = Series.of(2000, 0.97, 1);
        assertEquals("large", Comparison.of(models, sample).rows().get(0).model());
        Comparison folded = Comparison.crossValidated(models, sample, 5, Progress.NONE);
        assertEquals("true", folded.rows().get(0).model());
        assertEquals(0, folded.deltaAic(folded.rows().get(1)));
        assertThrows(IllegalArgumentException.class, () -> Comparison.crossValidated(models, sample, 1, Progress.NONE));
    }

    @Test
    void aSectorThatOnlyOneFoldHasScoresFinitely() {
        Sample sample = rows(i -> ROWS.sectors()[i] != 3 || i < 100);
        assertTrue(Double.isFinite(Comparison.crossValidated(Map.of("large", Rival.SECTOR_WEIBULL), sample, 2, 150,
                Progress.NONE).rows().get(0).heldOut()));
    }

    @Test
    void aGroupTooSharpForASummaryIsFittedFromItsRows() {
        Draws draws = Bwbwg.of(3, 0, 1, 0.9, 0.5, 1, 1, 400).sample(100_000, new SplittableRandom(2));
        for (int i = 0; i < 600; i++) {
            draws.x()[i] = Math.exp(-0.01 * i);
        }
        Groups one = Groups.read(Columns.of(Column.of(draws.sectors()), Column.of(draws.x())), new int[100_000], 1,
                InputOptions.DEFAULT.withM(3));
        assertThrows(RowsNeededException.class, () -> BwbwgModel.FREE.fit(one.tally(0)));
        assertEquals(BwbwgModel.FREE.fit(Sample.of(draws.sectors(), draws.x(), 3)).logLikelihood(),
                GroupFit.all(BwbwgModel.FREE, one, Progress.NONE).get(0).fit().orElseThrow().logLikelihood(), 1e-6);
    }

    private static Sample rows(IntPredicate kept) {
        return Sample.of(IntStream.range(0, 600).filter(kept).map(i -> ROWS.sectors()[i]).toArray(),
                IntStream.range(0, 600).filter(kept).mapToDouble(i -> ROWS.x()[i]).toArray(), 16);
    }
}
