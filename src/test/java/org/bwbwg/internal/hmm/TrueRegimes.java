package org.bwbwg.internal.hmm;

import java.util.List;
import java.util.SplittableRandom;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Draws;

/** Three known regimes in the order of their means, and a simulator that shares no code with the model's own. */
final class TrueRegimes {
    static final int M = 12;
    static final List<Bwbwg> LAWS = List.of(Bwbwg.of(M, 1, 1, 0.6, 0.6, 1, 0.4, 2),
            Bwbwg.of(M, 5, -1, 0.45, 0.8, 4, 0.25, 2.6), Bwbwg.of(M, 9, 1, 0.5, 0.7, 2, 0.09, 3));
    static final double[] CALM = {0.12, 0.05, 0.03};
    static final double[] TRANSITIONS = {0.92, 0.05, 0.03, 0.04, 0.9, 0.06, 0.04, 0.02, 0.94};
    /** The solution of the balance equations. */
    static final double[] SHARES = {48 / 144.0, 36 / 144.0, 60 / 144.0};
    static final InputOptions EXACT = InputOptions.DEFAULT.withM(M);

    final int[] states;
    final double[] sectors;
    final double[] x;

    /** Draws consecutive rows, whose x reaches a threshold unless it is a calm. */
    TrueRegimes(int n, double threshold, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        states = new int[n];
        sectors = new double[n];
        x = new double[n];
        List<Draws> pools = LAWS.stream().map(law -> law.sample(2 * n + 50, random)).toList();
        int[] taken = new int[LAWS.size()];
        for (int t = 0; t < n; t++) {
            int state = 0;
            for (double left = random.nextDouble(); state < 2; state++) {
                left -= t == 0 ? SHARES[state] : TRANSITIONS[3 * states[t - 1] + state];
                if (left < 0) {
                    break;
                }
            }
            states[t] = state;
            boolean calm = random.nextDouble() < CALM[state];
            while (!calm && x[t] <= threshold) {
                sectors[t] = pools.get(state).sectors()[taken[state]];
                x[t] = pools.get(state).x()[taken[state]++];
            }
        }
    }

    /** Rounds x to a step, and blanks two rows in every 50 and a stretch of 100. */
    TrueRegimes roundedWithGaps(double step) {
        for (int t = 0; t < x.length; t++) {
            x[t] = t % 50 < 2 || t >= 300 && t < 400 ? Double.NaN : Math.round(x[t] / step) * step;
        }
        return this;
    }

    Columns columns() {
        return Columns.of(Column.of(sectors), Column.of(x));
    }

    Sample read(InputOptions options) {
        return Sample.read(columns(), options);
    }
}
