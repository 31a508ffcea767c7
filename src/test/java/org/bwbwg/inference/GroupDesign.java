package org.bwbwg.inference;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.Groups;
import org.bwbwg.data.InputOptions;
import org.bwbwg.model.Bwbwg;

/** The three ways in which groups lie in time, filled with persistent rows of the paper's wind law. */
enum GroupDesign {
    /** One series, cut into equal stretches. */
    SEASONS,
    /** One hourly series, with each day cut into equal parts. */
    DAY_AND_NIGHT,
    /** Series at the same times, whose normal scores have the correlation 0.7. */
    STATIONS;

    static final Bwbwg WIND = Bwbwg.of(16, 7, 1, 0.873, 0.823, 2.392, 0.298, 1.781);
    static final double CALM = 0.7;
    private static final double SHARED = 0.7;
    /** The normal distribution function from -8 to 8, tabulated for speed. */
    private static final double[] NORMAL = IntStream.rangeClosed(0, 8000)
            .mapToDouble(i -> Erf.erfc((8 - i / 500.0) / Math.sqrt(2)) / 2).toArray();

    /** Draws so many steps in all. The first group's x is multiplied by {@code factor}. */
    Groups draw(int steps, int groups, double correlation, double factor, SplittableRandom random) {
        int series = this == STATIONS ? groups : 1;
        double[] pmf = WIND.directionPmf();
        int[] sectors = new int[series * steps];
        int[] group = new int[sectors.length];
        int[] time = new int[sectors.length];
        double[] x = new double[sectors.length];
        double[][] common = {autoregression(steps, correlation, random), autoregression(steps, correlation, random)};
        for (int s = 0; s < series; s++) {
            double[][] own = {autoregression(steps, correlation, random), autoregression(steps, correlation, random)};
            for (int t = 0, i = s * steps; t < steps; t++, i++) {
                double left = uniform(common[0][t], own[0][t]) - pmf[0];
                while (left > 0 && sectors[i] < pmf.length - 1) {
                    left -= pmf[++sectors[i]];
                }
                group[i] = this == STATIONS ? s : this == SEASONS ? t * groups / steps : t % 24 * groups / 24;
                time[i] = t;
                x[i] = WIND.magnitude(sectors[i]).quantile(uniform(common[1][t], own[1][t]))
                        * (group[i] == 0 ? factor : 1);
            }
        }
        Columns columns = Columns.of(Column.of(sectors), Column.of(x));
        return Groups.read(this == STATIONS ? columns.withTime(Column.of(time)) : columns, group, groups,
                InputOptions.DEFAULT.withM(WIND.m()).withCalm(CALM));
    }

    static HomogeneityTest test(Groups groups) {
        return HomogeneityTest.of(groups, labels(groups.size()));
    }

    static List<String> labels(int groups) {
        return IntStream.range(0, groups).mapToObj(Integer::toString).toList();
    }

    private static double uniform(double common, double own) {
        double at = 500 * (8 + Math.sqrt(SHARED) * common + Math.sqrt(1 - SHARED) * own);
        return NORMAL[(int) at] + at % 1 * (NORMAL[(int) at + 1] - NORMAL[(int) at]);
    }

    private static double[] autoregression(int steps, double correlation, SplittableRandom random) {
        double[] values = new double[steps];
        values[0] = random.nextGaussian();
        for (int t = 1; t < steps; t++) {
            values[t] = correlation * values[t - 1] + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
        }
        return values;
    }
}
