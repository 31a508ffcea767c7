package org.bwbwg.fit;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The search against the brute force on thousands of problems, for docs/validation.md. */
@Tag("study")
class GlobalMaximumStudy {
    private static void report(String kind, int problems, LongToDoubleFunction lead) {
        double[] leads = GlobalMaximumTest.check(10_000, problems, lead);
        System.out.println(kind + ": " + problems + " problems; largest lead of the brute force "
                + Arrays.stream(leads).max().orElseThrow() + "; it fell short by 1e-4 or more on "
                + Arrays.stream(leads).filter(gap -> gap < -GlobalMaximumTest.TOLERANCE).count());
    }

    @Test
    void joint() {
        report("joint", 2000, GlobalMaximumTest::joint);
    }

    @Test
    void realRuns() {
        report("runs of real rows", 1000, GlobalMaximumTest.realRuns());
    }

    @Test
    void fixedAlpha() {
        report("alpha fixed", 1000, GlobalMaximumTest::fixedAlpha);
    }

    @Test
    void regression() {
        report("regression", 500, GlobalMaximumTest::regression);
    }

    @Test
    void coarsened() {
        report("truncated or in classes", 500, GlobalMaximumTest::coarsened);
    }
}
