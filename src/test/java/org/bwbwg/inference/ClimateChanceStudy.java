package org.bwbwg.inference;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Interval;
import org.bwbwg.model.Draws;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** How the wind figures of a right model behave by chance: their false warnings, and their intervals' coverage. */
@Tag("study")
class ClimateChanceStudy {
    private static final int SERIES = 400;

    @Test
    void aRightModelSeldomDrawsAWarningThatBlamesIt() {
        System.out.println("rows, lag-1 correlation: over 5% off, warned, warned without naming chance");
        for (int n : new int[] {168, 720, 8760}) {
            for (double correlation : new double[] {0, 0.9, 0.98}) {
                int[] counts = new int[3];
                for (int seed = 0; seed < SERIES; seed++) {
                    SectorTable table = SectorTable.of(BwbwgModel.FREE.fit(Series.of(n, correlation, seed)), 1.225);
                    double gap = table.total().powerDensity() / table.observed().get(8).powerDensity() - 1;
                    String said = table.notices().toString();
                    counts[0] += Math.abs(gap) > 0.05 ? 1 : 0;
                    counts[1] += table.notices().isEmpty() ? 0 : 1;
                    counts[2] += said.contains("that of the rows") && !said.contains("Chance") ? 1 : 0;
                    assertTrue(Math.abs(gap) <= 0.1 || !table.notices().isEmpty());
                }
                System.out.printf(Locale.ROOT, "%d, %.2f: %.1f%%, %.1f%%, %.1f%%%n", n, correlation,
                        100.0 * counts[0] / SERIES, 100.0 * counts[1] / SERIES, 100.0 * counts[2] / SERIES);
                assertTrue(counts[2] <= 0.05 * SERIES);
            }
        }
    }

    @Test
    void intervalsCoverWithManyCalmsAndRowsWithoutADirection() {
        double mean = 0.7 * Series.TRUTH.magnitude().mean();
        double power = 0.7 * Series.TRUTH.magnitude().expect(WindRecord::power);
        for (double undirected : new double[] {0, 0.5}) {
            int[] covered = new int[2];
            for (int seed = 0; seed < SERIES; seed++) {
                Bootstrap bootstrap = BootstrapTest.run(BwbwgModel.FREE.withEpsilon(1).withAlpha(4),
                        withCalms(undirected, new SplittableRandom(seed)), 99, Bootstrap.Block.NONE);
                SectorTable.Bounds bounds = SectorTable.bounds(bootstrap, 1.225, 0.95);
                Interval energy = EnergyYield.bounds(bootstrap, WindRecord.CURVE, ClimateOptions.DEFAULT, 0.95).get(8)
                        .meanPower();
                covered[0] += bounds.lower().total().mean() < mean && mean < bounds.upper().total().mean() ? 1 : 0;
                covered[1] += energy.lower() < power && power < energy.upper() ? 1 : 0;
            }
            System.out.printf(Locale.ROOT, "30%% calms, %.0f%% without a direction: mean %.1f%%, energy %.1f%%%n",
                    100 * undirected, 100.0 * covered[0] / SERIES, 100.0 * covered[1] / SERIES);
            assertTrue(Math.min(covered[0], covered[1]) > 0.91 * SERIES);
        }
    }

    private static Sample withCalms(double undirected, SplittableRandom random) {
        Draws draws = Series.TRUTH.sample(400, random);
        double[] x = IntStream.range(0, 400).mapToDouble(i -> random.nextDouble() < 0.3 ? 0 : draws.x()[i]).toArray();
        double[] sectors = IntStream.range(0, 400)
                .mapToDouble(i -> random.nextDouble() < undirected ? Double.NaN : draws.sectors()[i]).toArray();
        return Sample.read(Columns.of(Column.of(sectors), Column.of(x)), InputOptions.DEFAULT.withM(8));
    }
}
