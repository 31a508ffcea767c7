package org.bwbwg.fit;

import java.util.List;
import java.util.SplittableRandom;
import org.bwbwg.data.Cells;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.model.Draws;

/** Known mixtures, and their likelihood written plainly from the paper's formula. */
public final class Mixtures {
    /** A land wind and a sea breeze. */
    public static final BwbwgMixture COAST = BwbwgMixture.of(new double[] {0.65, 0.35},
            List.of(Bwbwg.of(12, 9, 1, 0.55, 0.6, 0.5, 0.14, 2.1), Bwbwg.of(12, 3, -1, 0.45, 0.9, 2, 0.3, 3.2)));

    private Mixtures() {
    }

    /** Returns rows of {@link #COAST}. */
    public static Draws draw(int n, long seed) {
        return COAST.sample(n, new SplittableRandom(seed));
    }

    public static double logLikelihood(BwbwgMixture mixture, Cells cells) {
        double sum = 0;
        double seen = 0;
        for (int k = 0; k < cells.m(); k++) {
            seen += mass(mixture, k, cells.truncation(), Double.POSITIVE_INFINITY);
            for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                sum += cells.weight(i) * Math.log(mass(mixture, k, cells.lower(i), cells.upper(i)));
            }
        }
        return sum - cells.total() * Math.log(seen);
    }

    /** Returns an interval's probability, or the density where its ends are equal. */
    private static double mass(BwbwgMixture mixture, int k, double lower, double upper) {
        double sum = 0;
        for (int j = 0; j < mixture.components().size(); j++) {
            Bwbwg law = mixture.components().get(j);
            double z = 0;
            for (int l = 0; l < law.m(); l++) {
                z += w(law, l) / h(law, l);
            }
            double from = Math.pow(law.beta() * lower, law.gamma()) * h(law, k);
            double to = Math.pow(law.beta() * upper, law.gamma()) * h(law, k);
            sum += mixture.weights()[j] * w(law, k) / (h(law, k) * z) * Math.exp(-from)
                    * (lower == upper ? law.gamma() * from / lower : -Math.expm1(from - to));
        }
        return sum;
    }

    private static double w(Bwbwg law, int k) {
        int zeta = Math.floorMod(k - law.alpha(), law.m());
        return Math.pow(law.q(), zeta) + Math.pow(law.q(), law.m() - zeta);
    }

    /** At d = &infin;, mu can lie within 1e-9 of a sector, where 1 - cos would round to 0. */
    private static double h(Bwbwg law, int k) {
        double half = Math.sin((law.mu() - 2 * Math.PI * (k - law.alpha()) / law.m()) / 2);
        return Math.pow(1 - Math.tanh(law.d()) + 2 * Math.tanh(law.d()) * half * half, law.epsilon());
    }
}
