package org.bwbwg.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BwbwgTest extends DistributionContract {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final Bwbwg WIND = Bwbwg.of(16, 7, 1, 0.873, 0.823, 2.392, 0.298, 1.781);

    @Override
    protected List<CylindricalDistribution> cases() {
        return List.of(WIND, Bwbwg.of(3, 2, -1, 0.2, 2, 5, 3, 0.6), Bwbwg.of(10, 4, 1, 0, 1, 1, 1, 2),
                Bwbwg.of(7, 0, -1, 1, 0, 0, 0.01, 8), Bwbwg.of(12, 3, 1, 0.5, INF, 0.2, 1, 2),
                Bwbwg.of(8, 3, -1, 0.5, INF, Math.PI / 2, 1, 1));
    }

    @Test
    void matchesKnownValuesForThePapersWindEstimates() {
        assertEquals(-4.16275215, WIND.logDensity(12, 3), 1e-8);
        assertEquals(0.18253673, WIND.correlation(), 1e-8);
        assertEquals(13, WIND.modes()[0]);
        assertEquals(0.1296, WIND.directionPmf()[13], 5e-5);
    }

    @Test
    void theModeMovesWithX() {
        Bwbwg minus = Bwbwg.of(10, 1, -1, 0.5, 0.5, Math.PI / 4, 0.5, 0.5);
        Bwbwg plus = Bwbwg.of(10, 1, 1, 0.5, 0.5, Math.PI / 4, 0.5, 0.5);
        assertArrayEquals(new int[] {9, 8, 7, 1, 2}, new int[] {minus.modes(25)[0], minus.modes(100)[0],
            minus.modes(1200)[0], plus.modes(25)[0], plus.modes(100)[0]});
    }

    @Test
    void isExactOnItsBoundaries() {
        assertArrayEquals(new double[] {0, 0, 1, 0}, Bwbwg.of(4, 2, 1, 0, 1, 1, 1, 1).directionPmf());
        assertEquals(0, Bwbwg.of(4, 2, 1, 0, 1, 1, 1, 1).correlation());
        assertArrayEquals(new int[] {0, 1, 2, 3}, Bwbwg.of(4, 2, 1, 1, 0, 1, 1, 1).modes());
        // With q = 1 and epsilon = -1, P(k) is (1 - cos(mu - angle)) / m.
        assertArrayEquals(new double[] {0.25, 0, 0.25, 0.5},
                Bwbwg.of(4, 0, -1, 1, INF, Math.PI / 2, 1, 1).directionPmf(), 1e-15);
    }

    @Test
    void keepsItsDigitsWhereTanhRoundsToOne() {
        // On mu itself h = 1 - tanh(300) = 2 exp(-600), and the scale is h^(-1/gamma).
        assertEquals((600 - Math.log(2)) / 2, Bwbwg.of(4, 0, 1, 0.5, 300, 0, 1, 2).magnitude(0).logScale(), 1e-12);
    }

    @Test
    void staysAccurateWithManySectors() {
        Bwbwg steep = Bwbwg.of(1440, 0, 1, 0.1, 0, 0, 1, 2);
        // Z = (1 + q) / (1 - q) once q^m vanishes, and the far sector has w = 2 q^720.
        assertEquals(Math.log(2) + 720 * Math.log(0.1) - Math.log(1.1 / 0.9), steep.logProbability(720), 1e-10);
        assertEquals(1, Arrays.stream(Bwbwg.of(1440, 9, 1, 0.999, 9, 2, 1, 2).directionPmf()).sum(), 1e-13);
    }

    @Test
    void correlationAndMeanAgreeWithALargeSample() {
        int n = 400_000;
        Draws draws = WIND.sample(n, new SplittableRandom(1));
        double[][] moments = new double[16][3];
        for (int i = 0; i < n; i++) {
            for (int power = 0; power < 3; power++) {
                moments[draws.sectors()[i]][power] += Math.pow(draws.x()[i], power) / n;
            }
        }
        assertEquals(mardia(moments), WIND.correlation(), 0.004);
        assertEquals(Arrays.stream(draws.x()).average().orElseThrow(), WIND.magnitude().mean(), 0.02);
    }

    @Test
    void theoremIndependentExactlyAtDZero() {
        for (double d : new double[] {0, 0.05}) {
            Bwbwg law = Bwbwg.of(9, 2, -1, 0.6, d, 1, 0.5, 2);
            double largest = IntStream.range(0, 9).mapToDouble(k -> Math.abs(law.density(k, 3)
                    - law.directionPmf()[k] * law.magnitude().density(3))).max().orElseThrow();
            assertEquals(d == 0, largest < 1e-15);
            assertEquals(d == 0, law.correlation() == 0);
        }
    }

    @Test
    void theoremSymmetricAboutAlphaWhenMuIsPi() {
        for (int epsilon : new int[] {1, -1}) {
            double[] pmf = Bwbwg.of(11, 4, epsilon, 0.6, 1.2, Math.PI, 0.5, 2).directionPmf(3);
            for (int j = 1; j < 11; j++) {
                assertEquals(pmf[(4 + j) % 11], pmf[(15 - j) % 11], 1e-14);
            }
        }
    }

    @Test
    void theoremBimodalOnExactlyThePapersRangeOfX() {
        for (int m : new int[] {4, 10, 24}) {
            double q = 0.6;
            Bwbwg law = Bwbwg.of(m, 1, 1, q, 0.7, Math.PI, 0.5, 1.5);
            double scale = Math.tanh(0.7) * (1 - Math.cos(2 * Math.PI / m));
            double from = Math.pow(Math.log((1 + q * q) / (2 * q)) / scale, 1 / 1.5) / 0.5;
            double to = Math.pow(Math.log((1 + Math.pow(q, m)) / (q + Math.pow(q, m - 1))) / scale, 1 / 1.5) / 0.5;
            for (double x : new double[] {0.999 * from, 1.001 * from, 0.999 * to, 1.001 * to}) {
                List<Integer> modes = IntStream.of(law.modes(x)).boxed().toList();
                assertEquals(x > from && x < to, modes.containsAll(List.of(1, 1 + m / 2)), m + " at " + x);
            }
        }
    }

    @Test
    void theoremMomentsFallWithBetaAndMoveWithDBySideAndEpsilon() {
        for (int epsilon : new int[] {1, -1}) {
            for (int k = 0; k < 10; k++) {
                Weibull base = Bwbwg.of(10, 0, epsilon, 0.5, 0.5, 1, 1, 2).magnitude(k);
                Weibull moreBeta = Bwbwg.of(10, 0, epsilon, 0.5, 0.5, 1, 1.1, 2).magnitude(k);
                Weibull moreD = Bwbwg.of(10, 0, epsilon, 0.5, 0.6, 1, 1, 2).magnitude(k);
                assertTrue(moreBeta.mean() < base.mean() && moreBeta.variance() < base.variance());
                boolean rises = epsilon * Math.cos(1 - 2 * Math.PI * k / 10) > 0;
                assertEquals(rises, moreD.mean() > base.mean());
                assertEquals(rises, moreD.variance() > base.variance());
            }
        }
    }

    @Test
    void theMeanFallsWithGammaOnlyUpToAboutTwo() {
        double[] means = Arrays.stream(new double[] {0.5, 1, 2, 3, 4, 8})
                .map(gamma -> Bwbwg.of(4, 0, 1, 0.5, 0.1, 0, 1, gamma).magnitude(0).mean()).toArray();
        assertTrue(means[0] > means[1] && means[1] > means[2]);
        assertArrayEquals(new double[] {0.9340, 0.9248, 0.9305, 0.9542}, Arrays.copyOfRange(means, 2, 6), 5e-5);
    }

    @Test
    void refusesEachBadParameterByName() {
        double nan = Double.NaN;
        assertRefused("m is 2", () -> Bwbwg.of(2, 0, 1, 0.5, 1, 1, 1, 1));
        assertRefused("m is 1441", () -> Bwbwg.of(1441, 0, 1, 0.5, 1, 1, 1, 1));
        assertRefused("alpha is 4", () -> Bwbwg.of(4, 4, 1, 0.5, 1, 1, 1, 1));
        assertRefused("epsilon is 0", () -> Bwbwg.of(4, 0, 0, 0.5, 1, 1, 1, 1));
        assertRefused("q is NaN", () -> Bwbwg.of(4, 0, 1, nan, 1, 1, 1, 1));
        assertRefused("d is -1", () -> Bwbwg.of(4, 0, 1, 0.5, -1, 1, 1, 1));
        assertRefused("mu is inf", () -> Bwbwg.of(4, 0, 1, 0.5, 1, INF, 1, 1));
        assertRefused("beta is 0", () -> Bwbwg.of(4, 0, 1, 0.5, 1, 1, 0, 1));
        assertRefused("gamma is NaN", () -> Bwbwg.of(4, 0, 1, 0.5, 1, 1, 1, nan));
        assertRefused("With d = inf", () -> Bwbwg.of(4, 0, 1, 0.5, INF, Math.PI, 1, 1));
    }

    private static void assertRefused(String start, Runnable call) {
        String message = assertThrows(IllegalArgumentException.class, call::run).getMessage();
        assertTrue(message.startsWith(start), message);
    }
}
