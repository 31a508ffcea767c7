package org.bwbwg.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bwbwg.data.Directions;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Units;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.Rival;
import org.bwbwg.internal.directions.LargestMean;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Draws;
import org.junit.jupiter.api.Test;

class LargestMeanTest {
    /** The paper's wind law peaks at mu + 2 pi alpha / m. */
    private static final double PEAK = 2.392 + 2 * Math.PI * 7 / 16;

    @Test
    void itHoldsThePeakWhereAlphaIsOpenAndIsNotWide() {
        int covered = 0;
        int narrow = 0;
        for (int seed = 0; seed < 200; seed++) {
            LargestMean arc = arc(fit(BwbwgModel.FREE, Trial.WIND, 100, seed));
            covered += arc.contains(PEAK) ? 1 : 0;
            narrow += arc.width() < Math.PI / 2 ? 1 : 0;
        }
        assertTrue(covered >= 180 && narrow >= 190, covered + " covered, " + narrow + " narrow");
        LargestMean free = arc(fit(Rival.SECTOR_WEIBULL, Trial.WIND, 5000, 1));
        assertTrue(free.contains(PEAK) && free.width() < Math.PI / 2);
    }

    @Test
    void withoutDependenceItIsNearlyAlwaysTheWholeCircle() {
        Bwbwg flat = Bwbwg.of(16, 7, 1, 0.8, 0, 0, 1, 2);
        long whole = IntStream.range(0, 100).filter(seed -> fit(BwbwgModel.FREE, flat, 300, seed).summary()
                .contains("it could be any direction")).count();
        assertTrue(whole >= 88, whole + " of 100");
    }

    @Test
    void aPeakThatTheModelMissesIsStillHeld() {
        Draws draws = Trial.WIND.sample(5000, new SplittableRandom(1));
        IntStream.range(0, 5000).filter(i -> draws.sectors()[i] == 2).forEach(i -> draws.x()[i] *= 3);
        Fit fit = BwbwgModel.FREE.fit(Sample.of(draws.sectors(), draws.x(), 16));
        assertTrue(LargestMeanStudy.peakSector(fit) > 10);
        assertTrue(arc(fit).contains(Math.PI / 4));
    }

    @Test
    void intervalsComeWithAWarningOnlyWhileAlphaIsOpen() {
        assertFalse(fit(BwbwgModel.FREE, Trial.WIND, 100, 1).intervalNotices().isEmpty());
        assertTrue(fit(BwbwgModel.FREE, Trial.WIND, 50_000, 1).intervalNotices().isEmpty());
    }

    @Test
    void itIsWrittenInTheUsersUnits() {
        LargestMean arc = new LargestMean(Math.toRadians(340.5), Math.toRadians(35));
        Directions degrees = Directions.of("degrees", Directions.indices(16).names());
        assertEquals("95% interval 340\u00b0 to 16\u00b0", arc.describe(degrees));
        assertEquals("95% interval 350\u00b0 to 26\u00b0", arc.describe(degrees.withOffset(10)));
        assertEquals("95% interval NNW to NNE", arc.describe(Directions.of("compass", degrees.names())));
        assertEquals("95% interval 22:30 to 01:30", arc.describe(Directions.of("hours", degrees.names())));
        assertEquals("95% interval sector 0 alone", arc.describe(Directions.indices(4)));
        assertEquals(12, degrees.sector(-Math.PI / 2, Units.RADIANS));
        assertEquals(12, Directions.indices(16).sector("W"));
    }

    private static LargestMean arc(Fit fit) {
        return LargestMean.of(fit, LargestMeanStudy.peakSector(fit));
    }

    private static Fit fit(Model model, Bwbwg truth, int n, int seed) {
        Draws draws = truth.sample(n, new SplittableRandom(seed));
        return model.fit(Sample.of(draws.sectors(), draws.x(), truth.m()));
    }
}
