package org.bwbwg.fit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bwbwg.Reference;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.MixtureModel.Trial;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How far the maxima that different seeds find lie apart, for docs/validation.md. */
@Tag("study")
class MixtureSeedsStudy {
    private static final int SEEDS = 40;
    private static final int FEW_SEEDS = 10;
    /** From 2 components on, the highest log-likelihoods that any search has reached, with thousands of seeds. */
    private static final Map<Reference, double[]> BEST_KNOWN = Map.of(
            Reference.DONGSI_WIND, new double[] {-138_699.2, -137_981.2, -137_625.8, -137_388.2, -137_244.1},
            Reference.JFK, new double[] {-54_478.1, -54_231.8, -54_138.8, -54_071.9, -54_012.7});

    @ParameterizedTest
    @EnumSource(names = {"DONGSI_WIND", "JFK"})
    void seeds(Reference reference) {
        Sample sample = reference.sample();
        List<List<Trial>> runs = Parallel.map(SEEDS,
                seed -> MixtureModel.selection(MixtureModel.of(6).withSeed(seed).fit(sample).estimate()));
        for (int size = 2; size <= 6; size++) {
            int place = size - 1;
            double[] found = runs.stream().mapToDouble(run -> run.get(place).logLikelihood()).toArray();
            double best = Math.max(Arrays.stream(found).max().orElseThrow(), BEST_KNOWN.get(reference)[size - 2]);
            System.out.println(reference + ", " + size + " components: best known " + Text.fixed(best, 1));
            for (int seeds : new int[] {FEW_SEEDS, SEEDS}) {
                double[] shortfall = Arrays.stream(found, 0, seeds).map(value -> best - value).sorted().toArray();
                System.out.println("  of " + seeds + " seeds " + Arrays.stream(shortfall).filter(gap -> gap < 5).count()
                        + " end within 5; short by " + Text.fixed((shortfall[seeds / 2 - 1] + shortfall[seeds / 2]) / 2,
                        1) + " in the median and " + Text.fixed(shortfall[seeds - 1], 1) + " at worst");
            }
            assertTrue(Arrays.stream(found).min().orElseThrow()
                    >= reference.expected("mixture_loglik_by_components", "" + size));
        }
    }
}
