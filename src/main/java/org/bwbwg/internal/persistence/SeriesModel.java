package org.bwbwg.internal.persistence;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bwbwg.data.NoFitException;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Timeline;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.internal.diagnostics.FittedRows;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.Draws;
import org.bwbwg.model.Progress;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/** A fit's climate, the record's cycles, and the memories of x and of the direction. Immutable. */
public final class SeriesModel {
    /** The most rows that are simulated or filled in one call. */
    public static final int MOST_ROWS = 10_000_000;
    private static final int FEWEST_PAIRS = 20;
    private static final int REPORT_EVERY = 1 << 14;

    final Sample sample;
    final History history;
    final Climate climate;
    final ClimateTable table;
    final CycleBasis basis;
    final MagnitudeProcess magnitude;
    private final DirectionProcess direction;
    private final Memory memory;
    private final DirectionCalibration.Turning turning;

    /** Estimates the model from the rows that were fitted. */
    public SeriesModel(Fit fit, Sample sample, Progress progress) {
        this.sample = sample;
        history = checked(fit, sample);
        climate = climate(fit, sample);
        table = new ClimateTable(climate, sample, history);
        basis = CycleBasis.of(history);
        double[] scores = table.scores(sample);
        progress.report(1, 4);
        magnitude = MagnitudeProcess.fit(basis, history, scores);
        direction = DirectionProcess.fit(basis, history, scores, table, magnitude);
        progress.report(2, 4);
        memory = magnitude.calibrate(basis, history, table);
        progress.report(3, 4);
        turning = new DirectionCalibration(basis, history, scores, table, magnitude, direction).run();
        progress.report(4, 4);
    }

    /** Puts a model together again from its {@link #parameters()}, each of which is asked for by its name. */
    public SeriesModel(Fit fit, Sample sample, Function<String, double[]> stored) {
        this.sample = sample;
        history = checked(fit, sample);
        climate = climate(fit, sample);
        table = new ClimateTable(climate, sample, history);
        basis = new CycleBasis(stored.apply("daily")[0] != 0, stored.apply("seasonal")[0] != 0);
        List<double[]> phases = basis.phases(history);
        magnitude = new MagnitudeProcess(new Cycle(stored.apply("x_mean")), new Cycle(stored.apply("x_spread")),
                phases);
        direction = new DirectionProcess(new Cycle(stored.apply("direction_cos")),
                new Cycle(stored.apply("direction_sin")), magnitude, phases);
        memory = Memory.fromArray(stored.apply("x_memory"));
        turning = new DirectionCalibration.Turning(Memory.fromArray(stored.apply("direction_memory")),
                stored.apply("steadiness")[0]);
    }

    /** Returns all that was estimated. Users store these, so their names and meanings are part of a format. */
    public Map<String, double[]> parameters() {
        Map<String, double[]> parameters = new LinkedHashMap<>();
        parameters.put("daily", new double[] {basis.daily() ? 1 : 0});
        parameters.put("seasonal", new double[] {basis.seasonal() ? 1 : 0});
        parameters.put("x_mean", magnitude.mean.coefficients().clone());
        parameters.put("x_spread", magnitude.spread.coefficients().clone());
        parameters.put("x_memory", memory.toArray());
        parameters.put("direction_cos", direction.cosine.coefficients().clone());
        parameters.put("direction_sin", direction.sine.coefficients().clone());
        parameters.put("direction_memory", turning.memory().toArray());
        parameters.put("steadiness", new double[] {turning.steadiness()});
        return parameters;
    }

    /** Returns the record's rows in time. */
    public Timeline timeline() {
        return sample.timeline();
    }

    /** Returns the number of steps in the record's longest series, with its gaps. */
    public long length() {
        Timeline timeline = sample.timeline();
        return IntStream.range(0, timeline.size()).mapToLong(timeline::step).max().orElseThrow() + 1;
    }

    /** Tells whether the model has a daily cycle. */
    public boolean daily() {
        return basis.daily();
    }

    /** Tells whether the model has seasons. */
    public boolean seasonal() {
        return basis.seasonal();
    }

    /** Returns the time of each step of a simulation, which starts with the record's earliest row. */
    public double[] times(long n) {
        if (n < 0 || n > MOST_ROWS) {
            throw new BadInputException("n is " + Text.count(n) + ", but a simulation has from 0 to "
                    + Text.count(MOST_ROWS) + " steps. For more, simulate several series with different seeds.");
        }
        Timeline timeline = sample.timeline();
        int earliest = 0;
        for (int series = 1; series < timeline.seriesCount(); series++) {
            earliest = timeline.time(series, 0) < timeline.time(earliest, 0) ? series : earliest;
        }
        double[] times = new double[(int) n];
        for (int step = 0; step < n; step++) {
            times[step] = timeline.time(earliest, step);
        }
        return times;
    }

    /** Draws a row at each of some consecutive steps. A calm has the sector -1. */
    public Draws simulate(double[] times, long seed, Progress progress) {
        Draws rows = new Draws(new int[times.length], new double[times.length]);
        Path path = new Path(Parallel.stream(seed, 0));
        for (int i = 0; i < times.length; i++) {
            if (i % REPORT_EVERY == 0) {
                Parallel.checkInterrupt();
                progress.report(i, times.length);
            }
            path.next(1, times[i]);
            rows.sectors()[i] = path.sector;
            rows.x()[i] = path.x;
        }
        return rows;
    }

    /** Returns simulated copies of the record, one after another, each with the record's times and its gaps. */
    History imitate(int copies, long seed) {
        int size = history.size();
        History rows = new History(copies * size, history.stepSeconds());
        Parallel.map(copies, copy -> {
            Path path = new Path(Parallel.stream(seed, copy));
            for (int i = 0; i < size; i++) {
                Parallel.checkInterrupt();
                int at = copy * size + i;
                path.next(history.distance(i), history.time[i]);
                boolean missing = Double.isNaN(history.x[i]);
                rows.place[at] = copy * (history.place[size - 1] + History.FAR) + history.place[i];
                rows.time[at] = history.time[i];
                rows.x[at] = missing ? Double.NaN : path.x;
                rows.sector[at] = history.sector[i] < 0 && !history.calm[i] ? -1 : path.sector;
                rows.calm[at] = !missing && path.sector < 0;
            }
            return copy;
        });
        return rows;
    }

    /** The climate needs the rows without a direction, which a stored fit does not hold. */
    private static Climate climate(Fit fit, Sample sample) {
        return Climate.of(new Fit(fit.model(), fit.estimate(), fit.observed(), sample.tally()));
    }

    private static History checked(Fit fit, Sample sample) {
        Climate.requireJoint(fit, "fit_persistence");
        FittedRows.require(fit, sample.tally().cells());
        Timeline timeline = sample.timeline();
        for (int i = 0; i < timeline.size(); i++) {
            if (timeline.weight(i) != 1) {
                throw new BadInputException("The fit has weights, so its rows are a table and not steps in time, but"
                        + " fit_persistence needs one row for each step. Fit the readings themselves, without"
                        + " weights.");
            }
        }
        History history = History.of(timeline);
        int pairs = history.countPairs(1, Arrays.stream(history.sector).mapToDouble(k -> k < 0 ? Double.NaN : 0)
                .toArray());
        if (pairs < FEWEST_PAIRS) {
            throw new NoFitException("The record has " + pairs + " pairs of consecutive steps that both have a"
                    + " direction and x, but fit_persistence needs at least " + FEWEST_PAIRS + ". Give a longer"
                    + " record, or if it was read only every few steps, leave out the empty rows between.");
        }
        return history;
    }

    /** One simulated series, and its latest row. */
    private final class Path {
        private final GaussianPath y;
        private final GaussianPath u;
        private final GaussianPath v;
        private final double[] phase = new double[basis.size()];
        private final double[] mean = new double[2];
        private double score = Double.NaN;
        private double x;
        private int sector;

        Path(SplittableRandom random) {
            y = new GaussianPath(memory, random);
            u = new GaussianPath(turning.memory(), random);
            v = new GaussianPath(turning.memory(), random);
        }

        void next(double steps, double time) {
            double height = magnitude.height(basis.at(time, phase), y.next(steps, steps));
            double before = score;
            score = magnitude.score(height);
            x = table.written(score);
            double age = DirectionProcess.age(steps, before, score, turning.steadiness());
            direction.mean(phase, mean);
            double turn = direction.turn(mean[0] + u.next(steps, age), mean[1] + v.next(steps, age), height);
            sector = table.calm(score) ? -1 : table.sector(table.level(score), turn);
        }
    }
}
