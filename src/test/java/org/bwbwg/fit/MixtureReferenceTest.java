package org.bwbwg.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.bwbwg.Reference;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.MixtureModel.Trial;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.numerics.Parallel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Mixtures of real wind, against the best that an independent program found. */
class MixtureReferenceTest {
    /**
     * The independent maxima are lower bounds, by hundreds. So each size from 2 on is also held to the best of ten
     * seeds under the search of 7129d6e, less what may separate two local maxima of that size.
     */
    private static final Map<Reference, double[]> BEST = Map.of(
            Reference.DONGSI_WIND, new double[] {-138_699.2, -137_981.2, -137_625.8, -137_408.3, -137_260.0},
            Reference.JFK, new double[] {-54_478.1, -54_231.8, -54_138.8, -54_087.0, -54_025.2});
    private static final double[] SHORTFALL = {0.1, 0.1, 2, 25, 65};

    @ParameterizedTest
    @EnumSource(names = {"DONGSI_WIND", "JFK"})
    void fiveSeedsReachEveryMaximumAndAutoBeatsTheSectorWiseWeibull(Reference reference) {
        Sample sample = reference.sample();
        // The search for one size does not depend on the sizes after it, so "auto" serves as one of the five.
        List<Fit> fits = Parallel.map(5,
                seed -> (seed == 0 ? MixtureModel.auto() : MixtureModel.of(6)).withSeed(seed).fit(sample));
        for (Fit fit : fits) {
            assertTrue(fit.converged());
            assertEquals(Mixtures.logLikelihood((BwbwgMixture) fit.distribution(), sample.exactCells()),
                    fit.logLikelihood(), 1e-6);
            for (Trial trial : MixtureModel.selection(fit.estimate()).subList(1, 6)) {
                double known = reference.expected("mixture_loglik_by_components", "" + trial.components());
                assertTrue(trial.logLikelihood() >= known, trial::toString);
                assertTrue(trial.logLikelihood() >= BEST.get(reference)[trial.components() - 2]
                        - SHORTFALL[trial.components() - 2], trial::toString);
            }
        }
        Fit auto = fits.get(0);
        assertTrue(auto.bic() < (3 * auto.m() - 1) * Math.log(sample.size())
                - 2 * reference.expected("other_logliks", "sector_weibull"));
        assertEquals(MixtureModel.selection(auto.estimate()).stream().mapToDouble(Trial::bic).min().orElseThrow(),
                auto.bic(), 1e-6);
    }
}
