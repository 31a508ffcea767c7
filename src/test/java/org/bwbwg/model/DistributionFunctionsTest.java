package org.bwbwg.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistributionFunctionsTest {
    private static final double EULER = 0.5772156649015329;

    @ParameterizedTest
    @CsvSource({"0.3, 1", "1, 1e-9", "2, 7", "40, 1e9"})
    void aWeibullsClosedFormsAreReached(double shape, double scale) {
        Weibull law = new Weibull(shape, Math.log(scale));
        assertEquals(1, law.expect(x -> Math.pow(x / scale, shape)), 1e-10);
        assertEquals(6, law.expect(x -> Math.pow(x / scale, 3 * shape)), 1e-9);
        assertEquals(-EULER / shape, law.expect(x -> Math.log(x / scale)), 1e-10);
        assertEquals(Math.exp(-1), law.expect(x -> x > scale ? 1 : 0), 1e-9);
        assertEquals(Math.exp(-1), law.expect(x -> 1, scale, Double.POSITIVE_INFINITY), 1e-10);
        assertEquals(0, law.expect(x -> 1, -2, 0));
    }

    @Test
    void aNarrowComponentIsNotMissed() {
        MagnitudeDistribution law = BwbwgMixture.of(new double[] {0.99, 0.01},
                List.of(Bwbwg.of(4, 0, 1, 1, 0, 0, 1, 1), Bwbwg.of(4, 0, 1, 1, 0, 0, 0.05, 60))).magnitude();
        assertEquals(1, law.expect(x -> 1), 1e-9);
        assertEquals(law.moment(3), law.expect(x -> x * x * x), 1e-7);
    }

    @Test
    void whatHasNoExpectationIsRefused() {
        Weibull law = new Weibull(1, 0);
        SplittableRandom noise = new SplittableRandom(1);
        assertTrue(assertThrows(IllegalArgumentException.class, () -> law.expect(x -> 1 / x)).getMessage()
                .contains("towards x = 0"));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> law.expect(Math::exp)).getMessage()
                .contains("towards x = infinity"));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> law.expect(x -> noise.nextDouble())).getMessage()
                .contains("too rough"));
        assertThrows(IllegalArgumentException.class, () -> law.expect(x -> 1, 2, 1));
    }

    @Test
    void anAngleIsNotTakenForASector() {
        Bwbwg single = Bwbwg.of(4, 0, 1, 0.5, 1, 1, 1, 2);
        for (CylindricalDistribution each : List.of(single, Ggssvm.jw(4, 1, 1, 1), sectors(2),
                BwbwgMixture.of(new double[] {1}, List.of(single)))) {
            assertTrue(assertThrows(IllegalArgumentException.class, () -> each.magnitude(270)).getMessage()
                    .contains("run from 0 to 3"));
            assertThrows(IllegalArgumentException.class, () -> each.logProbability(-1));
        }
    }

    @Test
    void sectorWeibullsAreEqualByValue() {
        assertEquals(sectors(2), sectors(2));
        assertEquals(sectors(2).hashCode(), sectors(2).hashCode());
        assertNotEquals(sectors(2), sectors(3));
    }

    private static SectorWeibull sectors(double shape) {
        return SectorWeibull.of(new double[] {1, 2, 3, 4}, new double[] {5, 6, 7, 8}, new double[] {2, 2, 2, shape});
    }
}
