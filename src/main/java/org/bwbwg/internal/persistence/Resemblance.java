package org.bwbwg.internal.persistence;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleToIntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bwbwg.data.Timeline;
import org.bwbwg.numerics.Parallel;

/**
 * The record's figures beside the model's. Those of the model come from simulated copies of the record, with its times
 * and its gaps and from a fixed seed, so that both are measured in the same way.
 */
public final class Resemblance {
    static final double HOUR = 3600;
    private static final int SIMULATED_ROWS = 150_000;
    private static final int MOST_COPIES = 100;
    private static final long SEED = 1;
    private static final int LAGS = 48;
    private static final int MOST_LENGTHS = 200;
    /** With fewer spells of calm than this, those below the lowest tenth of x are shown in their place. */
    private static final int FEWEST_SPELLS = 10;
    private static final double LULL = 0.1;

    final SeriesModel model;
    private final History record;
    private final History simulated;
    private final int[] printedLags;
    private final List<Correlation> correlations;
    private final double lull;
    private final Spells recordSpells;
    private final Spells simulatedSpells;

    /** A figure of the record and of the model, at a lag, length, hour or month where it has one. */
    public record Point(double at, double observed, double fitted) {
    }

    /** The correlations, at a lag in steps, of x and of the cosine and the sine of the direction. */
    public record Correlation(int lag, Point x, Point cos, Point sin) {
    }

    /** A figure with its name in a table and its words in print. */
    public record Figure(String name, String words, double observed, double fitted) {
    }

    /** Simulates the copies and measures them. */
    public Resemblance(SeriesModel model) {
        this.model = model;
        record = model.history;
        simulated = model.imitate(Math.min(MOST_COPIES, (SIMULATED_ROWS - 1) / record.size() + 1), SEED);
        int longest = Math.max(1, record.longestSpan() / 3);
        printedLags = IntStream.of(printedLags(record.stepSeconds())).filter(lag -> lag <= longest).toArray();
        TreeSet<Integer> lags = new TreeSet<>(IntStream.of(printedLags).boxed().toList());
        int stride = model.daily() ? (int) Math.max(1, Math.round(HOUR / record.stepSeconds())) : 1;
        stride = Math.max(stride, printedLags[printedLags.length - 1] / (LAGS / 2));
        for (int j = 1; j <= LAGS && j * stride <= longest; j++) {
            lags.add(j * stride);
        }
        correlations = correlations(List.copyOf(lags));
        Spells calms = new Spells(record, i -> record.calm[i]);
        double[] sorted = Arrays.stream(record.x).filter(x -> x >= 0).sorted().toArray();
        lull = calms.count() >= FEWEST_SPELLS ? Double.NaN : sorted[(int) (LULL * sorted.length)];
        recordSpells = spells(record);
        simulatedSpells = spells(simulated);
    }

    /** Returns the correlations at lags up to two days, or 48 steps. */
    public List<Correlation> correlations() {
        return correlations;
    }

    /** Returns the x at or below which a row belongs to a spell, or NaN if the spells are those of calm. */
    double lull() {
        return lull;
    }

    /** Returns the climate's figures and the spells', whose lengths are in steps. */
    public List<Figure> figures() {
        double known = Arrays.stream(record.x).filter(x -> x >= 0).count();
        double calms = IntStream.range(0, record.size()).filter(i -> record.calm[i]).count();
        double cubes = Variogram.mean(Arrays.stream(record.x).map(x -> x * x * x).toArray());
        double copies = (double) simulated.size() / record.size();
        return List.of(new Figure("mean", "Mean of x", Variogram.mean(record.x), model.climate.moment(1)),
                new Figure("mean_cube", "Mean of x^3", cubes, model.climate.moment(3)),
                new Figure("calm_share", "Share of calms", calms / known, model.climate.calmShare()),
                new Figure("spells", "number", recordSpells.count(), simulatedSpells.count() / copies),
                spellFigure("spell_mean", "mean length", Spells::mean),
                spellFigure("spell_95", "95% last at most", spells -> spells.quantile(0.95)));
    }

    /** Returns, by length in steps, the share of the spells that last at least so long. */
    public List<Point> spells() {
        int longest = (int) recordSpells.quantile(1);
        int stride = longest / MOST_LENGTHS + 1;
        return IntStream.iterate(1, length -> length <= longest, length -> length + stride)
                .mapToObj(length -> new Point(length, recordSpells.lasting(length), simulatedSpells.lasting(length)))
                .toList();
    }

    /** Returns the mean of x by the hour of the local clock, or nothing without a daily cycle. */
    public List<Point> hourlyMeans() {
        return model.daily() ? means(24, clock -> (int) Math.floorMod((long) Math.floor(clock / HOUR), 24L))
                : List.of();
    }

    /** Returns the mean of x by month, from 1, or nothing without seasons. */
    public List<Point> monthlyMeans() {
        return model.seasonal()
                ? means(13, clock -> LocalDate.ofEpochDay((long) Math.floor(clock / CycleBasis.DAY)).getMonthValue())
                : List.of();
    }

    /** Returns the correlations that are printed. */
    List<Correlation> headline() {
        return correlations.stream().filter(c -> IntStream.of(printedLags).anyMatch(lag -> lag == c.lag)).toList();
    }

    /** Returns one step, and 1, 6 and 24 hours where those are whole steps; or else 1, 6 and 24 steps. */
    private static int[] printedLags(double stepSeconds) {
        int[] hours = IntStream.of(1, 6, 24).filter(h -> h * HOUR % stepSeconds == 0 && stepSeconds >= 1)
                .map(h -> (int) (h * HOUR / stepSeconds)).toArray();
        return hours.length < 2 ? new int[] {1, 6, 24}
                : IntStream.concat(IntStream.of(1), IntStream.of(hours)).distinct().toArray();
    }

    private List<Correlation> correlations(List<Integer> lags) {
        double[][] own = {record.x, record.bySector(model.table.cosines), record.bySector(model.table.sines)};
        double[][] drawn = {simulated.x, simulated.bySector(model.table.cosines),
            simulated.bySector(model.table.sines)};
        return Parallel.map(lags.size(), j -> {
            int lag = lags.get(j);
            Point[] points = new Point[own.length];
            Arrays.setAll(points, c -> new Point(lag, correlation(record, own[c], lag),
                    correlation(simulated, drawn[c], lag)));
            return new Correlation(lag, points[0], points[1], points[2]);
        });
    }

    /** Returns Pearson's correlation of the pairs a lag apart, or NaN if they are too few or do not vary. */
    private static double correlation(History history, double[] values, int lag) {
        double centre = Arrays.stream(values).filter(value -> !Double.isNaN(value)).findFirst().orElse(0);
        double[] sums = new double[6];
        history.pairs(lag, values, (earlier, later) -> {
            double a = values[earlier] - centre;
            double b = values[later] - centre;
            sums[0]++;
            sums[1] += a;
            sums[2] += b;
            sums[3] += a * a;
            sums[4] += b * b;
            sums[5] += a * b;
        });
        double n = sums[0];
        return n < Variogram.FEWEST_PAIRS ? Double.NaN : (n * sums[5] - sums[1] * sums[2])
                / Math.sqrt(n * sums[3] - sums[1] * sums[1]) / Math.sqrt(n * sums[4] - sums[2] * sums[2]);
    }

    private Spells spells(History history) {
        // A simulated value on the record's grid may differ from the recorded one in its last digits.
        return new Spells(history, i -> history.calm[i] || history.x[i] <= lull * (1 + 1e-5));
    }

    private Figure spellFigure(String name, String words, ToDoubleFunction<Spells> figure) {
        return new Figure(name, words, figure.applyAsDouble(recordSpells), figure.applyAsDouble(simulatedSpells));
    }

    private List<Point> means(int groups, DoubleToIntFunction group) {
        Timeline timeline = model.sample.timeline();
        double[][] sums = new double[groups][3];
        int copies = simulated.size() / record.size();
        for (int i = 0; i < record.size(); i++) {
            if (!Double.isNaN(record.x[i])) {
                double[] sum = sums[group.applyAsInt(timeline.wallClock(timeline.series(i), timeline.step(i)))];
                sum[0]++;
                sum[1] += record.x[i];
                for (int copy = 0; copy < copies; copy++) {
                    sum[2] += simulated.x[copy * record.size() + i] / copies;
                }
            }
        }
        List<Point> points = new ArrayList<>();
        for (int g = 0; g < groups; g++) {
            if (sums[g][0] > 0) {
                points.add(new Point(g, sums[g][1] / sums[g][0], sums[g][2] / sums[g][0]));
            }
        }
        return points;
    }
}
