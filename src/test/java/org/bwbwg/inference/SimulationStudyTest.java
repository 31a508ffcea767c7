package org.bwbwg.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Progress;
import org.junit.jupiter.api.Test;

class SimulationStudyTest {
    private static final Bwbwg SECOND_SETTING = Bwbwg.of(10, 2, 1, 0.5, 0.5, 3.5, 0.5, 1);

    @Test
    void reproducesThePapersSecondSettingAtFiveHundredRows() {
        AtomicLong reported = new AtomicLong();
        SimulationStudy study = SimulationStudy.run(SECOND_SETTING, new int[] {500}, 1000, 1,
                (done, total) -> reported.accumulateAndGet(done, Math::max));
        assertEquals(1000, reported.get());
        double[][] paper = {{0.499, 0.020}, {0.500, 0.074}, null, {0.496, 0.031}, {1.005, 0.035}};
        for (int j : new int[] {0, 1, 3, 4}) {
            SimulationStudy.Row row = study.table().get(j);
            // Both tables carry the noise of 1,000 samples: four standard errors of the difference, and the rounding.
            assertEquals(paper[j][0], row.mean(), 4 * paper[j][1] * Math.sqrt(2e-3) + 5e-4, row.parameter());
            assertEquals(paper[j][1], row.sd(), 4 * paper[j][1] * Math.sqrt(1e-3) + 5e-4, row.parameter());
        }
        assertEquals(3.5, study.table().get(2).mean(), 0.1);
        assertEquals(0.95, study.table().get(4).coverage(), 0.025);
        assertEquals(new SimulationStudy.Count(500, "alpha", 2, 1000), study.counts().get(2));
        assertEquals(856, study.counts().get(11).count(), 60);
    }

    @Test
    void fitsOnTheRimAreKeptApartFromTheMeanOfD() {
        SimulationStudy study = SimulationStudy.run(Bwbwg.of(10, 2, 1, 0.2, 0.2, 3.5, 0.8, 1), new int[] {50}, 200, 1,
                Progress.NONE);
        long onRim = study.replicates().stream().filter(fit -> Double.isInfinite(fit.estimates()[1])).count();
        assertTrue(onRim > 0 && Double.isFinite(study.table().get(1).mean()));
        assertEquals(onRim / 200.0, study.table().get(1).boundary(), 1e-12);
    }

    @Test
    void theSeedAloneDecidesTheResultWhateverTheThreads() {
        List<SimulationStudy.Row> one = table("1", 3);
        assertEquals(one, table("5", 3));
        assertNotEquals(one, table("1", 4));
    }

    private static List<SimulationStudy.Row> table(String threads, long seed) {
        System.setProperty("bwbwg.threads", threads);
        try {
            return SimulationStudy.run(SECOND_SETTING, new int[] {30, 60}, 25, seed, Progress.NONE).table();
        } finally {
            System.clearProperty("bwbwg.threads");
        }
    }

    @Test
    void limitsAreRefusedAtOnce() {
        assertThrows(IllegalArgumentException.class,
                () -> SimulationStudy.run(SECOND_SETTING, new int[] {50}, 1_000_001, 1, Progress.NONE));
        assertThrows(IllegalArgumentException.class,
                () -> SimulationStudy.run(SECOND_SETTING, new int[] {2}, 10, 1, Progress.NONE));
    }
}
