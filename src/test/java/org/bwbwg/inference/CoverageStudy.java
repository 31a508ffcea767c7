package org.bwbwg.inference;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Interval;
import org.bwbwg.inference.Bootstrap.Block;
import org.bwbwg.model.Progress;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How often 95% intervals cover the truth in series with a lag-1 correlation of 0.9, for docs/validation.md. */
@Tag("study")
class CoverageStudy {
    private static final int SERIES = 400;
    private static final int REPLICATES = 199;
    private static final List<String> NAMES = List.of("beta", "gamma", "q", "d");

    /**
     * One series' 95% intervals, in the order of {@link #NAMES}.
     *
     * @param plain the fit's own
     * @param blocks the bootstrap's
     * @param block the length that "auto" chose
     */
    record Outcome(List<Interval> plain, List<Interval> blocks, int block) {
    }

    static List<Outcome> run(int rows, int series, int replicates) {
        return Parallel.map(series, i -> {
            Sample sample = Series.of(rows, 0.9, 1000L * rows + i);
            Fit fit = BwbwgModel.FREE.fit(sample);
            Bootstrap bootstrap = Bootstrap.of(fit, sample, replicates, Block.AUTO, i, Progress.NONE);
            return new Outcome(NAMES.stream().map(name -> fit.interval(name, 0.95)).toList(),
                    NAMES.stream().map(name -> bootstrap.interval(name, 0.95)).toList(), bootstrap.block());
        });
    }

    static double coverage(List<Outcome> outcomes, String name, boolean blocks) {
        double truth = Series.TRUTH.parameters().get(name);
        return outcomes.stream().map(outcome -> (blocks ? outcome.blocks() : outcome.plain()).get(NAMES.indexOf(name)))
                .filter(interval -> interval.contains(truth)).count()
                / (double) outcomes.size();
    }

    @ParameterizedTest
    @ValueSource(ints = {744, 2190, 8760})
    void blockIntervalsCoverNineTimesInTen(int rows) {
        List<Outcome> outcomes = run(rows, SERIES, REPLICATES);
        StringBuilder line = new StringBuilder("| " + Text.count(rows) + " | "
                + outcomes.stream().mapToInt(Outcome::block).sorted().toArray()[SERIES / 2] + " |");
        for (String name : NAMES) {
            line.append(' ').append(Text.fixed(100 * coverage(outcomes, name, false), 1)).append(" / ")
                    .append(Text.fixed(100 * coverage(outcomes, name, true), 1)).append(" |");
        }
        System.out.println(line);
        assertTrue(coverage(outcomes, "beta", true) >= 0.9 && coverage(outcomes, "gamma", true) >= 0.9, line::toString);
    }
}
