package org.bwbwg.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.bwbwg.Reference;
import org.bwbwg.data.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Fits of real data against those of an independent program. */
class ReferenceFitTest {
    private static void assertMatches(Reference reference, String kind, Fit fit) {
        assertEquals(reference.expected("n"), fit.nobs());
        assertEquals(reference.expected(kind, "loglik"), fit.logLikelihood(), 1e-4);
        assertEquals(reference.expected(kind, "epsilon"), fit.epsilon().getAsInt());
        for (Parameter parameter : fit.parameters()) {
            assertEquals(reference.expected(kind, parameter.name()), parameter.estimate(), 1e-4, parameter.name());
        }
        assertTrue(fit.converged());
    }

    @ParameterizedTest
    @EnumSource
    void joint(Reference reference) {
        Sample sample = reference.sample();
        Fit fit = BwbwgModel.FREE.fit(sample);
        assertMatches(reference, "joint", fit);
        assertEquals(reference.expected("joint", "alpha"), fit.alpha().getAsInt());
        for (Parameter parameter : fit.parameters()) {
            assertEquals(1, parameter.standardError() / reference.expected("joint", "se", parameter.name()), 0.01);
        }
        assertEquals(12 - 2 * reference.expected("joint", "loglik"), fit.aic(), 1e-3);
        assertEquals(6 * Math.log(reference.expected("n")) - 2 * reference.expected("joint", "loglik"), fit.bic(),
                1e-3);
        for (int epsilon : new int[] {1, -1}) {
            assertEquals(reference.expected("joint", "loglik_by_epsilon", "" + epsilon),
                    BwbwgModel.FREE.withEpsilon(epsilon).fit(sample).logLikelihood(), 1e-4);
        }
    }

    @ParameterizedTest
    @EnumSource
    void regression(Reference reference) {
        Sample sample = reference.sample();
        assertMatches(reference, "regression", RegressionModel.FREE.fit(sample));
        for (int epsilon : new int[] {1, -1}) {
            assertEquals(reference.expected("regression", "loglik_by_epsilon", "" + epsilon),
                    RegressionModel.FREE.withEpsilon(epsilon).fit(sample).logLikelihood(), 1e-4);
        }
        assertEquals(reference.expected("regression", "loglik_at_d_0"),
                RegressionModel.FREE.withoutDependence().fit(sample).logLikelihood(), 1e-4);
    }

    @Test
    void theSummaryOfYearsOfHourlyWindSaysWhatIsWrong() {
        String summary = BwbwgModel.FREE.fit(Reference.DONGSI_WIND.sample()).summary().replace("\n  ", " ");
        // phi = 3.4429 + 4 * 2 pi / 16 is 287 degrees, in the sector WNW.
        for (String part : new String[] {"34,385 rows", "56 missing, 623 calm", "alpha = 4 (E)", "Largest mean: WNW",
            "sector counts contradict", "MixtureModel", "serially correlated", "Bootstrap"}) {
            assertTrue(summary.contains(part), part + " in\n" + summary);
        }
        assertFalse(RegressionModel.FREE.fit(Reference.DONGSI_WIND.sample()).summary().contains("contradict"));
        assertTrue(BwbwgModel.FREE.fit(Reference.JFK.sample()).summary().contains("withResolution(1.15078)"));
    }
}
