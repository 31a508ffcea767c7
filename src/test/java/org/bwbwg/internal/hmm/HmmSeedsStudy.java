package org.bwbwg.internal.hmm;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.HiddenMarkovModel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("study")
class HmmSeedsStudy {
    @Test
    void seeds() {
        System.setProperty("bwbwg.threads", "1");
        for (String record : System.getProperty("records", "jfk,dongsi").split(",")) {
            Sample sample = WindRecords.named(record);
            for (String size : System.getProperty("states", "2,3,4").split(",")) {
                long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                double[] found = new double[Integer.getInteger("seeds", 4)];
                String notes = "";
                for (int seed = 0; seed < found.length; seed++) {
                    Fit fit = HiddenMarkovModel.of(Integer.parseInt(size)).withSeed(seed).fit(sample);
                    found[seed] = fit.logLikelihood();
                    notes += (fit.converged() ? "" : "NC") + fit.estimate().notices().size();
                    if (seed == 0 && Boolean.getBoolean("show")) {
                        System.out.println(fit.summary());
                    }
                }
                double best = Arrays.stream(found).max().orElseThrow();
                System.out.printf(Locale.ROOT, "%s/%s %.3f short by %s; %.2f s %s%n", record, size, best,
                        Arrays.stream(found).mapToObj(each -> String.format(Locale.ROOT, "%.1f", best - each))
                                .collect(Collectors.joining(" ")),
                        (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1e9 / found.length, notes);
            }
        }
    }
}
