package org.bwbwg.inference;

import static org.bwbwg.inference.IndependenceTestTest.chiSquared;
import static org.bwbwg.inference.IndependenceTestTest.rejected;
import static org.bwbwg.inference.IndependenceTestTest.shift;
import static org.bwbwg.inference.IndependenceTestTest.unrelated;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.bwbwg.data.Sample;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.model.Progress;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** How often each test rejects a true independence at 5%, for docs/validation.md. */
@Tag("study")
class IndependenceStudy {
    private static final int SAMPLES = 2000;
    private static final int REPLICATES = 39;

    @Test
    void levels() {
        Model model = RegressionModel.FREE;
        double plain = rejected(5 * SAMPLES, seed -> chiSquared(model, unrelated(366, 0, seed)));
        double fixed = rejected(5 * SAMPLES,
                seed -> chiSquared(RegressionModel.FREE.withEpsilon(1), unrelated(366, 0, seed)));
        double shifted = rejected(SAMPLES, seed -> shift(model, unrelated(366, 0.9, seed), REPLICATES, seed));
        double permuted = rejected(SAMPLES, seed -> {
            Sample sample = unrelated(20, 0, seed);
            return IndependenceTest.permutation(model.fit(sample), sample, REPLICATES, seed, Progress.NONE).pValue();
        });
        System.out.println("n 366: chi2 " + plain + ", with epsilon fixed " + fixed
                + "\nn 20: chi2 " + rejected(SAMPLES, seed -> chiSquared(model, unrelated(20, 0, seed)))
                + ", permutation " + permuted
                + "\nlag 0.9: chi2 " + rejected(SAMPLES, seed -> chiSquared(model, unrelated(366, 0.9, seed)))
                + ", shift " + shifted);
        for (double level : new double[] {plain, fixed, shifted, permuted}) {
            assertEquals(0.05, level, 0.015);
        }
    }
}
