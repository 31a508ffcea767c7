package org.bwbwg.inference;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.Rival;
import org.bwbwg.internal.directions.LargestMean;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Draws;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The coverage of the interval for the direction of the largest mean, beside that of mu, for docs/validation.md. */
@Tag("study")
class LargestMeanStudy {
    private static final int SAMPLES = Integer.getInteger("samples", 2000);

    @ParameterizedTest
    @CsvSource({"wind, 100", "wind, 350", "wind, 2000", "trough, 100", "trough, 350", "strong, 100", "strong, 2000",
        "weak, 350", "calm, 2000", "classes, 2000", "persistent, 2000", "sector_weibull, 2000"})
    void coverage(String setting, int n) {
        Bwbwg truth = switch (setting) {
            case "trough" -> Bwbwg.of(16, 7, -1, 0.873, 0.823, 2.392, 0.298, 1.781);
            case "strong" -> Bwbwg.of(16, 7, 1, 0.7, 2, 2.392, 0.298, 1.781);
            case "weak" -> Bwbwg.of(16, 7, 1, 0.873, 0.2, 2.392, 0.298, 1.781);
            case "persistent" -> Series.TRUTH;
            default -> GroupDesign.WIND;
        };
        Model model = setting.equals("sector_weibull") ? Rival.SECTOR_WEIBULL : BwbwgModel.FREE;
        double peak = truth.mu() + Circle.angle(truth.alpha(), truth.m()) + (truth.epsilon() > 0 ? 0 : Math.PI);
        List<double[]> outcomes = Parallel.map(SAMPLES, seed -> {
            Fit fit = model.fit(sample(setting, truth, n, seed));
            LargestMean arc = LargestMean.of(fit, peakSector(fit));
            boolean mu = model == BwbwgModel.FREE && fit.interval("mu", 0.95).contains(truth.mu());
            return new double[] {arc.contains(peak) ? 1 : 0, mu ? 1 : 0, Math.toDegrees(arc.width())};
        });
        double covered = 100 * outcomes.stream().mapToDouble(each -> each[0]).average().orElseThrow();
        double mu = 100 * outcomes.stream().mapToDouble(each -> each[1]).average().orElseThrow();
        double width = outcomes.stream().mapToDouble(each -> each[2]).sorted().toArray()[SAMPLES / 2];
        System.out.println("| " + setting + " | " + n + " | " + Text.fixed(covered, 1) + " | " + Text.fixed(width, 0)
                + " | " + Text.fixed(mu, 1) + " |");
        assertTrue(covered >= 92);
    }

    static int peakSector(Fit fit) {
        double[] means = IntStream.range(0, fit.m()).mapToDouble(k -> fit.distribution().magnitude(k).mean()).toArray();
        return IntStream.range(0, fit.m()).reduce((best, k) -> means[k] > means[best] ? k : best).orElseThrow();
    }

    private static Sample sample(String setting, Bwbwg truth, int n, int seed) {
        if (setting.equals("persistent")) {
            return Series.of(n, 0.9, seed);
        }
        if (setting.equals("calm") || setting.equals("classes")) {
            return new Trial(BwbwgModel.FREE, truth, n,
                    setting.equals("calm") ? Trial.Recording.CALM : Trial.Recording.CLASSES).sample(seed);
        }
        Draws draws = truth.sample(n, Parallel.stream(seed, n));
        return Sample.of(draws.sectors(), draws.x(), truth.m());
    }
}
