package org.bwbwg.inference;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Model;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Draws;
import org.bwbwg.model.Ggssvm;
import org.bwbwg.numerics.Parallel;

/** Samples of n rows from a known law, recorded in some way, to which a model is fitted and then put to the test. */
record Trial(Model model, CylindricalDistribution truth, int n, Recording recording) {
    static final Bwbwg WIND = Bwbwg.of(16, 7, 1, 0.873, 0.823, 2.392, 0.298, 1.781);
    static final Ggssvm WEISSVM = Ggssvm.weissvm(12, 1, 0.8, 0.5, 0.3, 2);
    static final BwbwgMixture MIXTURE = BwbwgMixture.of(new double[] {0.6, 0.4},
            List.of(Bwbwg.of(12, 2, 1, 0.5, 0.5, 1, 0.2, 2.5), Bwbwg.of(12, 8, -1, 0.6, 0.5, 4, 0.5, 1.8)));

    /** How the magnitudes reach the fit. */
    enum Recording {
        EXACT, CALM, ROUNDED, UNDECLARED_ROUNDING, CLASSES, OVERLAPPING_CLASSES
    }

    Sample sample(long seed) {
        Draws draws = truth.sample(n, Parallel.stream(seed, n));
        double[] x = draws.x();
        Column upper = null;
        InputOptions options = InputOptions.DEFAULT.withM(truth.m());
        switch (recording) {
            case CALM -> options = options.withCalm(1.5);
            case ROUNDED -> {
                x = Arrays.stream(x).map(Math::rint).toArray();
                options = options.withResolution(1);
            }
            case UNDECLARED_ROUNDING -> x = Arrays.stream(x).map(value -> Math.rint(10 * value) / 10).toArray();
            case CLASSES, OVERLAPPING_CLASSES -> {
                // Overlapping: two instruments, with classes 1.5 and 1 wide.
                double[] width = new SplittableRandom(seed).doubles(n)
                        .map(u -> recording == Recording.CLASSES || u < 0.5 ? 1.5 : 1).toArray();
                double[] lower = new double[n];
                Arrays.setAll(lower, i -> Math.min(6, width[i] * Math.floor(draws.x()[i] / width[i])));
                upper = Column.of(IntStream.range(0, n)
                        .mapToDouble(i -> lower[i] == 6 ? Double.POSITIVE_INFINITY : lower[i] + width[i]).toArray());
                x = lower;
            }
            default -> x = draws.x();
        }
        return Sample.read(new Columns(Column.of(draws.sectors()), Column.of(x), null, upper), options);
    }

    GoodnessOfFit test(long seed) {
        Sample sample = sample(seed);
        return GoodnessOfFit.of(model.fit(sample), sample, seed);
    }

    /** Returns the share of samples in which the test rejects at 5%. */
    double rejected(int samples) {
        return Parallel.map(samples, seed -> test(seed).pValue()).stream().filter(p -> p < 0.05).count()
                / (double) samples;
    }

    @Override
    public String toString() {
        return model.name() + " on " + truth.family() + ", m " + truth.m() + ", n " + n + ", " + recording;
    }
}
