package org.bwbwg.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class BwbwgMixtureTest extends DistributionContract {
    private static final Bwbwg LAND = Bwbwg.of(8, 6, 1, 0.6, 0.5, 0.3, 0.15, 2.2);
    private static final Bwbwg SEA = Bwbwg.of(8, 2, -1, 0.4, 0.9, 1, 0.5, 3.5);
    private static final Bwbwg JET = Bwbwg.of(8, 1, 1, 0, 0, 0, 0.05, 6);
    private static final BwbwgMixture COAST = BwbwgMixture.of(new double[] {7, 3}, List.of(LAND, SEA));

    @Override
    protected List<CylindricalDistribution> cases() {
        Bwbwg rim = Bwbwg.of(8, 0, -1, 1, Double.POSITIVE_INFINITY, 2, 1, 0.8);
        return List.of(COAST, BwbwgMixture.of(new double[] {1}, List.of(SEA)),
                BwbwgMixture.of(new double[] {0.5, 0, 0.2, 0.3}, List.of(LAND, SEA, JET, rim)),
                BwbwgMixture.of(new double[] {1, 1}, List.of(JET, Bwbwg.of(8, 5, 1, 0, 0, 0, 2, 1.5))));
    }

    @Test
    void theDensityIsTheWeightedSumAndMembershipItsShares() {
        for (int k = 0; k < 8; k++) {
            for (double x : new double[] {0.1, 2, 9}) {
                double land = 0.7 * LAND.density(k, x);
                double sea = 0.3 * SEA.density(k, x);
                assertEquals(1, COAST.density(k, x) / (land + sea), 1e-12);
                assertArrayEquals(new double[] {land / (land + sea), sea / (land + sea)}, COAST.membership(k, x),
                        1e-12);
            }
        }
    }

    @Test
    void membershipOfAClassWeighsTheComponentsMassInIt() {
        double land = 0.7 * simpson(x -> LAND.density(3, x), 1, 4);
        double sea = 0.3 * simpson(x -> SEA.density(3, x), 1, 4);
        assertEquals(sea / (land + sea), COAST.membership(3, 1, 4)[1], 1e-9);
    }

    @Test
    void membershipSurvivesWhereEveryDensityUnderflows() {
        assertEquals(0, COAST.density(2, 1e4));
        assertArrayEquals(new double[] {1, 0}, COAST.membership(2, 1e4));
    }

    @Test
    void itsParametersRebuildIt() {
        for (CylindricalDistribution mixture : cases()) {
            BwbwgMixture rebuilt = BwbwgMixture.of(8, mixture.parameters());
            assertEquals(mixture, rebuilt);
            assertEquals(mixture.hashCode(), rebuilt.hashCode());
        }
    }

    @Test
    void badPartsAreNamed() {
        refused("weight_2", () -> BwbwgMixture.of(new double[] {1, -1}, List.of(LAND, SEA)));
        refused("weight_1", () -> BwbwgMixture.of(new double[] {Double.NaN, 1}, List.of(LAND, SEA)));
        refused("sum of the weights", () -> BwbwgMixture.of(new double[] {0, 0}, List.of(LAND, SEA)));
        refused("number of weights", () -> BwbwgMixture.of(new double[] {1}, List.of(LAND, SEA)));
        refused("from 1 to 12", () -> BwbwgMixture.of(new double[13], Collections.nCopies(13, LAND)));
        refused("m of component 2",
                () -> BwbwgMixture.of(new double[] {1, 1}, List.of(LAND, Bwbwg.of(9, 0, 1, 1, 0, 0, 1, 1))));
        Map<String, Double> parameters = new HashMap<>(COAST.parameters());
        parameters.put("alpha_2", 1.5);
        refused("alpha_2", () -> BwbwgMixture.of(8, parameters));
        parameters.remove("q_1");
        refused("q_1", () -> BwbwgMixture.of(8, parameters));
    }

    private static void refused(String words, Executable call) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        assertTrue(message.contains(words), message);
    }
}
