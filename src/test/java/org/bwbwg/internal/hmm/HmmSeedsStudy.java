package org.bwbwg.internal.hmm;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.HiddenMarkovModel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** How far below the best of several seeds each seed's maximum lies, on real records. */
@Tag("study")
class HmmSeedsStudy {
    private static final int SEEDS = Integer.getInteger("seeds", 3);

    @Test
    void seedsAgree() {
        for (String record : System.getProperty("records", "jfk,dongsi,valdez,waves,mast").split(",")) {
            Sample sample = WindRecords.named(record);
            for (String states : System.getProperty("states", "3,5").split(",")) {
                long before = processorTime();
                List<Fit> fits = IntStream.range(0, SEEDS)
                        .mapToObj(seed -> HiddenMarkovModel.of(Integer.parseInt(states)).withSeed(seed).fit(sample))
                        .toList();
                double[] found = fits.stream().mapToDouble(Fit::logLikelihood).toArray();
                double best = Arrays.stream(found).max().orElseThrow();
                System.out.printf(Locale.ROOT, "%s, %s states: best %.3f, short by %s; %.1f processor seconds a fit%n",
                        record, states, best, Arrays.stream(found)
                                .mapToObj(each -> String.format(Locale.ROOT, "%.1f", best - each))
                                .collect(Collectors.joining(", ")), (processorTime() - before) / 1e3 / SEEDS);
                assertTrue(fits.stream().allMatch(Fit::converged));
            }
        }
    }

    private static long processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
    }
}
