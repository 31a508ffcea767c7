package org.bwbwg.inference;

import java.util.List;
import java.util.stream.IntStream;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Timeline;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.persistence.GapFiller;
import org.bwbwg.internal.persistence.PersistenceReport;
import org.bwbwg.internal.persistence.Resemblance;
import org.bwbwg.internal.persistence.SeriesModel;
import org.bwbwg.internal.persistence.Steps;
import org.bwbwg.model.Draws;
import org.bwbwg.model.Progress;

/**
 * A joint fit with the memory and the cycles of its record, for synthetic series and for filling gaps. Every row keeps
 * the fit's climate. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Sample sample = Sample.read(columns.withTime(Column.of(timestamps)), options);
 * Persistence persistence = Persistence.of(BwbwgModel.FREE.fit(sample), sample);
 * Persistence.Series year = persistence.simulate(8760, 1);
 * Persistence.Filled whole = persistence.fill(0.95);
 * }</pre>
 */
public final class Persistence {
    private final SeriesModel model;
    private final List<Correlation> correlations;
    private final List<Figure> figures;
    private final List<Notice> notices;
    private final String text;

    /**
     * A simulated series, with one element for each step.
     *
     * @param time as {@link Timeline#time} gives it: seconds since 1970 for timestamps, or else step numbers
     * @param sectors the sector, or -1 for a calm
     * @param x the magnitude, rounded as the record's
     */
    public record Series(double[] time, int[] sectors, double[] x) {
    }

    /**
     * A completed record, with one element for each step from the first row of each series to its last.
     *
     * @param series the series, as an index into {@link Timeline#seriesLabels()}
     * @param time as {@link Timeline#time} gives it
     * @param sectors the measured or estimated sector, or -1 for a calm without a direction
     * @param x the measured magnitude, or the mean of the missing one
     * @param lower the lower end of a missing magnitude's interval, or the measured one
     * @param upper the upper end
     * @param filled whether the magnitude or the sector is an estimate
     */
    public record Filled(int[] series, double[] time, int[] sectors, double[] x, double[] lower, double[] upper,
            boolean[] filled) {
    }

    /**
     * The correlations of rows that lie some steps apart, in the record and in the model: of x, and of the cosine and
     * the sine of the direction. One that cannot be measured is NaN.
     */
    public record Correlation(int lag, double observedX, double x, double observedCos, double cos, double observedSin,
            double sin) {
    }

    /**
     * A figure of the record and of the model.
     *
     * @param name mean, mean_cube, calm_share, spells (their number), spell_mean or spell_95 (lengths in steps)
     * @param observed the record's
     * @param fitted the model's
     */
    public record Figure(String name, double observed, double fitted) {
    }

    private Persistence(SeriesModel model) {
        this.model = model;
        Resemblance resemblance = new Resemblance(model);
        correlations = resemblance.correlations().stream().map(c -> new Correlation(c.lag(), c.x().observed(),
                c.x().fitted(), c.cos().observed(), c.cos().fitted(), c.sin().observed(), c.sin().fitted())).toList();
        figures = resemblance.figures().stream().map(f -> new Figure(f.name(), f.observed(), f.fitted())).toList();
        PersistenceReport report = new PersistenceReport(resemblance);
        notices = report.notices();
        text = report.text();
    }

    /** Adds memory to a fit, from the rows that were fitted. A regression, and rows with weights, are refused. */
    public static Persistence of(Fit fit, Sample sample) {
        return of(fit, sample, Progress.NONE);
    }

    /** Also reports its progress. */
    public static Persistence of(Fit fit, Sample sample, Progress progress) {
        return new Persistence(new SeriesModel(fit, sample, progress));
    }

    /** Simulates up to ten million consecutive steps, which start at the time of the record's first row. */
    public Series simulate(int n, long seed) {
        double[] times = model.times(n);
        Draws rows = model.simulate(times, seed, Progress.NONE);
        return new Series(times, rows.sectors(), rows.x());
    }

    /** Completes the record, with intervals at a level such as 0.95. Measured values stay as they are. */
    public Filled fill(double level) {
        GapFiller.Result result = GapFiller.fill(model, level, Progress.NONE);
        Steps steps = result.steps();
        return new Filled(IntStream.range(0, steps.size()).map(steps::series).toArray(), steps.times(),
                result.sectors(), result.x(), result.lower(), result.upper(), result.filled());
    }

    /** Returns the record's correlations beside the model's, at lags up to two days or 48 steps. */
    public List<Correlation> correlations() {
        return correlations;
    }

    /** Returns the record's means and spells of calm beside the model's. */
    public List<Figure> figures() {
        return figures;
    }

    /** Returns a warning if the model does not behave like the record. */
    public List<Notice> notices() {
        return notices;
    }

    @Override
    public String toString() {
        return text;
    }
}
