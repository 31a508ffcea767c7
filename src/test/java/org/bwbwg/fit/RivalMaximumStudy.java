package org.bwbwg.fit;

import static org.bwbwg.fit.RivalMaximumTest.TOLERANCE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.bwbwg.internal.estimation.DegenerateData;
import org.bwbwg.numerics.Parallel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The rivals' search against the brute force on hundreds of problems, for docs/validation.md. */
@Tag("study")
class RivalMaximumStudy {
    private static void report(String kind, int count, int starts, LongFunction<Problem> source) {
        // Rows in one or two sectors cannot tell the parameters apart, and the fit says so.
        long[] seeds = LongStream.iterate(1000, seed -> seed + 1)
                .filter(seed -> DegenerateData.occupied(source.apply(seed).cells()) > 2).limit(count).toArray();
        StringBuilder beaten = new StringBuilder();
        for (Rival model : List.of(Rival.JW, Rival.WEISSVM, Rival.GGSSVM)) {
            List<Double> leads = Parallel.map(count,
                    i -> RivalMaximumTest.lead(model, source.apply(seeds[i]), model == Rival.JW ? 2 : starts));
            for (int i = 0; i < count; i++) {
                beaten.append(leads.get(i) < TOLERANCE ? "" : model + " " + seeds[i] + " by " + leads.get(i) + "; ");
            }
            System.out.println(kind + ", " + model + ": " + count + " problems; largest lead of the brute force "
                    + leads.stream().max(Double::compare).orElseThrow() + "; it fell short by 0.01 or more on "
                    + leads.stream().filter(lead -> lead < -0.01).count());
        }
        assertEquals("", beaten.toString());
    }

    @Test
    void exact() {
        report("exact", 250, 10, seed -> RivalMaximumTest.problem(seed, 36));
    }

    @Test
    void manyRows() {
        report("many rows", 20, 6, RivalMaximumTest::large);
    }

    @Test
    void coarsened() {
        report("truncated or in classes", 60, 6, seed -> RivalMaximumTest.coarsened(seed, 16));
    }
}
