package org.bwbwg.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bwbwg.data.Cells;
import org.bwbwg.data.NoFitException;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.inference.Bootstrap.Block;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Progress;
import org.junit.jupiter.api.Test;

/** A fit cannot be changed, goes only with its own rows, and never hides a bug as a sample without a maximum. */
class FaultsTest {
    private static final Sample ROWS = Series.of(300, 0, 1);
    private static final Fit FIT = BwbwgModel.FREE.fit(ROWS);

    /** A model whose search always throws. */
    private record Failing(RuntimeException failure) implements Model {
        @Override
        public String name() {
            return "failing";
        }

        @Override
        public String title() {
            return "Failing";
        }

        @Override
        public Estimate estimate(Cells cells) {
            throw failure;
        }

        @Override
        public CylindricalDistribution distribution(Estimate estimate, double[] values) {
            return BwbwgModel.FREE.distribution(estimate, values);
        }
    }

    @Test
    void aBugIsNotTakenForALikelihoodWithoutAMaximum() {
        IllegalArgumentException bug = new IllegalArgumentException("a bug");
        Fit fit = new Fit(new Failing(bug), FIT.estimate(), FIT.observed());
        assertSame(bug, assertThrows(IllegalArgumentException.class,
                () -> Bootstrap.of(fit, ROWS, 4, Block.NONE, 1, Progress.NONE)));
        assertSame(bug, assertThrows(IllegalArgumentException.class,
                () -> Comparison.of(Map.of("good", BwbwgModel.FREE, "bad", new Failing(bug)), ROWS)));
        Model without = new Failing(new NoFitException("No maximum."));
        assertEquals("No maximum.",
                Comparison.of(Map.of("good", BwbwgModel.FREE, "bad", without), ROWS).rows().get(1).error());
    }

    @Test
    void otherRowsOfTheSameSizeAndSectorsAreRefused() {
        Sample other = Sample.of(IntStream.range(0, 300).map(ROWS::sector).toArray(),
                IntStream.range(0, 300).mapToDouble(i -> ROWS.lower(i) * (i == 7 ? 1.01 : 1)).toArray(), 8);
        for (Runnable misuse : List.<Runnable>of(() -> Bootstrap.of(FIT, other, 4, Block.NONE, 1, Progress.NONE),
                () -> IndependenceTest.chiSquared(FIT, other.tally()), () -> GoodnessOfFit.of(FIT, other, 1),
                () -> IndependenceTest.shift(FIT, other, 9, 1, Progress.NONE))) {
            assertTrue(assertThrows(IllegalArgumentException.class, misuse::run).getMessage()
                    .startsWith("These are not the rows that were fitted"));
        }
    }

    @Test
    void aFitCannotBeChanged() {
        Fit fit = RegressionModel.FREE.fit(ROWS);
        double variance = fit.estimate().covariance()[2][2];
        String before = fit.summary();
        fit.observed().counts()[0] = 1e6;
        fit.observed().means()[0] = -1;
        fit.estimate().covariance()[2][2] = 9;
        fit.estimate().details().values().forEach(values -> Arrays.fill(values, 0));
        assertThrows(UnsupportedOperationException.class, () -> fit.parameters().clear());
        assertThrows(UnsupportedOperationException.class, () -> fit.estimate().choices().clear());
        assertEquals(300, fit.nobs());
        assertEquals(variance, fit.estimate().covariance()[2][2]);
        assertEquals(fit.distribution(), fit.distributionAt(fit.estimate().values()));
        assertEquals(before, fit.summary());
    }

    @Test
    void aMixturesBoundaryIsExplained() {
        // Every row is in one sector, so q is 0.
        double[] x = IntStream.range(0, 300).mapToDouble(ROWS::lower).toArray();
        String summary = MixtureModel.of(1).fit(Sample.of(new int[300], x, 8)).summary();
        assertTrue(summary.contains("q_1 = 0 is on its boundary: in this component every direction is alpha_1."),
                summary);
    }
}
