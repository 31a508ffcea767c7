package org.bwbwg.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.Groups;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Summary;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.inference.GroupFit;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Draws;
import org.bwbwg.model.Progress;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** How the engine's time grows with rows, sectors and groups. The rows are drawn from the paper's fit to wind. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 1, jvmArgs = "-Xmx2g")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class EngineBenchmark {
    private static final int SECTORS = 16;

    /** Columns of sector indices and magnitudes. */
    public static class Wind {
        double[] direction;
        double[] x;
        InputOptions options;

        final void draw(int rows, int m) {
            // With q so scaled, the rose has the same shape for every m.
            Bwbwg truth = Bwbwg.of(m, 7 * m / SECTORS, 1, Math.pow(0.873, (double) SECTORS / m), 0.823, 2.392, 0.298,
                    1.781);
            Draws draws = truth.sample(rows, new SplittableRandom(1));
            direction = new double[rows];
            for (int i = 0; i < rows; i++) {
                direction[i] = draws.sectors()[i];
            }
            x = draws.x();
            options = InputOptions.DEFAULT.withM(m);
        }

        final Columns columns() {
            return Columns.of(Column.of(direction), Column.of(x));
        }

        final Fit fit() {
            return BwbwgModel.FREE.fit(new Summary(options).add(columns()).tally());
        }
    }

    /** So many rows. */
    @State(Scope.Benchmark)
    public static class Rows extends Wind {
        @Param({"1000000", "10000000"})
        int size;

        /** Draws them. */
        @Setup
        public void prepare() {
            draw(size, SECTORS);
        }
    }

    /** A year of hours in so many sectors. */
    @State(Scope.Benchmark)
    public static class Sectors extends Wind {
        @Param({"36", "360"})
        int size;

        /** Draws them. */
        @Setup
        public void prepare() {
            draw(8760, size);
        }
    }

    /** A month of hours at so many stations, hour by hour. */
    @State(Scope.Benchmark)
    public static class Stations extends Wind {
        @Param({"100", "1000"})
        int size;
        int[] station;

        /** Draws them. */
        @Setup
        public void prepare() {
            draw(720 * size, SECTORS);
            station = new int[x.length];
            for (int i = 0; i < station.length; i++) {
                station[i] = i % size;
            }
        }
    }

    /** The baseline: one pass that sums both arrays. */
    @Benchmark
    public double read(Rows rows) {
        double directions = 0;
        double magnitudes = 0;
        for (int i = 0; i < rows.x.length; i++) {
            directions += rows.direction[i];
            magnitudes += rows.x[i];
        }
        return directions + magnitudes;
    }

    /** A whole fit, from the arrays on. */
    @Benchmark
    public Fit rows(Rows rows) {
        return rows.fit();
    }

    /** A whole fit, from the arrays on. */
    @Benchmark
    public Fit sectors(Sectors rows) {
        return rows.fit();
    }

    /** A fit for each station, from the arrays on. */
    @Benchmark
    public List<GroupFit> groups(Stations rows) {
        return GroupFit.all(BwbwgModel.FREE, Groups.read(rows.columns(), rows.station, rows.size, rows.options),
                Progress.NONE);
    }
}
