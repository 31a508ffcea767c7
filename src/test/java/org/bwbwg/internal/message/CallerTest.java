package org.bwbwg.internal.message;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Set;
import org.bwbwg.numerics.Parallel;
import org.junit.jupiter.api.Test;

class CallerTest {
    private static final String ADVICE = "Pass units=\"degrees\" and m=12, or missing={\"x\": 99}. Try"
            + " fit_bwbwg_mixture with hour_ending=True. x has \"m=3 fit_bwbwg\".";

    @Test
    void javaHearsJavasNamesAndTheUsersTextStaysAsItIs() {
        assertEquals("Pass withUnits(Units.DEGREES) and withM(12), or withMissingX(99). Try MixtureModel with true for"
                + " hourEnding. x has \"m=3 fit_bwbwg\".", Caller.words(ADVICE));
        assertEquals(Caller.words(ADVICE), Caller.words(Caller.words(ADVICE)));
    }

    @Test
    void theWrappersHearTheirOwn() {
        assertEquals(ADVICE, Caller.PYTHON.serve(() -> Caller.words(ADVICE)));
        assertEquals("Pass missing=list(x=99), towards=TRUE or x %% 360.", Caller.R.serve(
                () -> Caller.words(Caller.words("Pass missing={\"x\": 99}, towards=True or x % 360."))));
    }

    @Test
    void workOnOtherThreadsSpeaksAsItsCaller() {
        assertEquals(Set.of("m=12"), Caller.PYTHON.serve(() -> Set.copyOf(Parallel.map(2000,
                i -> Caller.words("m=12")))));
        assertEquals(Set.of("withM(12)"), Set.copyOf(Parallel.map(2000, i -> Caller.words("m=12"))));
    }
}
