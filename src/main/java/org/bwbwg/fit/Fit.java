package org.bwbwg.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Directions;
import org.bwbwg.data.Dropped;
import org.bwbwg.data.MagnitudeUnits;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Tally;
import org.bwbwg.internal.checks.InputWarnings;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.internal.climate.ClimateChecks;
import org.bwbwg.internal.diagnostics.FittedRows;
import org.bwbwg.internal.diagnostics.Residuals;
import org.bwbwg.internal.estimation.WaldInterval;
import org.bwbwg.internal.family.Families;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.report.Advice;
import org.bwbwg.internal.report.Report;
import org.bwbwg.internal.scoring.NewRows;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Draws;
import org.bwbwg.numerics.Text;

/**
 * A model fitted by maximum likelihood. It is immutable.
 *
 * <pre>{@code
 * Fit fit = BwbwgModel.FREE.fit(Sample.of(sectors, speeds, 16));
 * double shape = fit.parameter("gamma").estimate();
 * Interval interval = fit.interval("gamma", 0.95);
 * System.out.println(fit.summary());
 * }</pre>
 */
public final class Fit {
    private final Model model;
    private final Estimate estimate;
    private final Observed observed;
    private final CylindricalDistribution distribution;
    private final Tally tally;

    /** Puts a fit together from its parts, as when one was stored. To fit data, use {@link Model#fit(Sample)}. */
    public Fit(Model model, Estimate estimate, Observed observed) {
        this(model, estimate, observed, null);
    }

    /** Puts a fit together with the {@link #tally()} of its rows, which may be null. */
    public Fit(Model model, Estimate estimate, Observed observed, Tally tally) {
        this.tally = tally;
        this.model = model;
        this.estimate = estimate;
        this.observed = observed;
        distribution = model.distribution(estimate, estimate.values());
    }

    /** Fits the summary, and falls back on the rows, if there are any, where the summary is too coarse. */
    static Fit of(Model model, Tally tally, Sample rows) {
        Estimate estimate = model.estimate(tally.cells());
        double shape = estimate.largestShape();
        if (shape > tally.accurateShape()) {
            if (rows == null) {
                throw new RowsNeededException("The fitted shape, " + Text.significant(shape, 3) + ", is beyond what a"
                        + " summary of these rows holds accurately (" + Text.significant(tally.accurateShape(), 3)
                        + "). Fit up to two million rows held in memory, or give the resolution of x.");
            }
            estimate = model.reestimate(rows.exactCells(), estimate);
        }
        return new Fit(model, estimate, Observed.of(tally), tally);
    }

    /** Returns the model that was fitted. */
    public Model model() {
        return model;
    }

    /** Returns all that the search found, with the covariance. */
    public Estimate estimate() {
        return estimate;
    }

    /** Returns what the fit remembers of its data. */
    public Observed observed() {
        return observed;
    }

    /** Returns the table of the fitted rows. A fit that was put together without it has no figures of the rows. */
    public Optional<Tally> tally() {
        return Optional.ofNullable(tally);
    }

    /** Returns the units of x, if the user stated them. */
    public MagnitudeUnits xUnits() {
        return observed.xUnits();
    }

    /** Returns the fitted distribution, which covers magnitudes below a calm threshold too. */
    public CylindricalDistribution distribution() {
        return distribution;
    }

    /** Returns the distribution with other values for the continuous parameters. */
    public CylindricalDistribution distributionAt(double[] values) {
        return model.distribution(estimate, values);
    }

    /** Returns the continuous parameters. */
    public List<Parameter> parameters() {
        return estimate.parameters();
    }

    /** Returns a continuous parameter by its name. */
    public Parameter parameter(String name) {
        for (Parameter parameter : parameters()) {
            if (parameter.name().equals(name)) {
                return parameter;
            }
        }
        throw new BadInputException("This fit has no parameter \"" + name + "\". It has "
                + parameters().stream().map(Parameter::name).toList() + ".");
    }

    /** Returns a parameter's Wald interval, which stays in its range, or none if it has no standard error. */
    public Interval interval(String name, double level) {
        return WaldInterval.of(parameter(name), level, m());
    }

    /** Returns the interval of every continuous parameter. */
    public List<Interval> intervals(double level) {
        List<Interval> intervals = new ArrayList<>();
        for (Parameter parameter : parameters()) {
            intervals.add(WaldInterval.of(parameter, level, m()));
        }
        return intervals;
    }

    /** Returns alpha, if the model has one. */
    public OptionalInt alpha() {
        return choice("alpha");
    }

    /** Returns epsilon, if the model has one. */
    public OptionalInt epsilon() {
        return choice("epsilon");
    }

    private OptionalInt choice(String name) {
        Integer value = estimate.choices().get(name);
        return value == null ? OptionalInt.empty() : OptionalInt.of(value);
    }

    /** Returns the names of the parameters that lie on a boundary. */
    public List<String> boundary() {
        List<String> names = new ArrayList<>();
        for (Parameter parameter : parameters()) {
            if (parameter.status() == Parameter.Status.BOUNDARY) {
                names.add(parameter.name());
            }
        }
        return names;
    }

    /** Returns the number of sectors. */
    public int m() {
        return estimate.m();
    }

    /** Returns how the user writes directions. */
    public Directions directions() {
        return observed.directions();
    }

    /** Returns the rows left out. */
    public Dropped dropped() {
        return observed.dropped();
    }

    /** Returns the number of rows used, or the sum of their weights. */
    public double nobs() {
        return observed.total();
    }

    /** Returns the magnitude on whose reaching the likelihood is conditioned, or 0. */
    public double truncation() {
        return observed.truncation();
    }

    /** Returns the maximum of the log-likelihood. */
    public double logLikelihood() {
        return estimate.logLikelihood();
    }

    /** Returns Akaike's information criterion. */
    public double aic() {
        return 2 * estimate.parameterCount() - 2 * logLikelihood();
    }

    /** Returns the Bayesian information criterion. */
    public double bic() {
        return estimate.bic(nobs());
    }

    /** Tells whether the search ended at a maximum. */
    public boolean converged() {
        return estimate.converged();
    }

    /** Returns the warnings about the input and the fit. */
    public List<Notice> notices() {
        // A model of rows in time has the calms in it.
        List<Notice> notices = Families.of(model).serial().isEmpty() ? new ArrayList<>(observed.notices())
                : InputWarnings.recounted(observed.notices(), nobs(), dropped(),
                        new Dropped(dropped().missing(), 0, dropped().variable()));
        notices.addAll(estimate.notices());
        if (truncation() > 0 && !model.conditional()) {
            ClimateChecks.belowThreshold(Climate.of(this)).ifPresent(notices::add);
        }
        if (!converged()) {
            notices.add(new Notice(Notice.Category.CONVERGENCE, "The fit did not converge: the likelihood may have no"
                    + " maximum for these data. Do not rely on the estimates; try more rows or a simpler model."));
        }
        return notices;
    }

    /** Returns each sector's expected share of the rows used, which allows for a calm threshold. */
    public double[] expectedShares() {
        return distribution.directionPmfAbove(truncation());
    }

    /** Returns the prediction for each sector, with intervals at a level such as 0.95. */
    public List<Prediction> predict(double level) {
        return Prediction.of(this, level);
    }

    /**
     * Returns a normal quantile residual for each row that was given to the sample, NaN where it was left out. A class
     * or rounded value gets a point drawn within it, from a fixed seed.
     */
    public double[] residuals(Sample sample) {
        FittedRows.requireSameSectors(this, sample.tally().cells());
        return Families.of(model).serial().map(serial -> serial.residuals(this, sample))
                .orElseGet(() -> Residuals.of(distribution, sample, truncation()));
    }

    /**
     * Returns the total log-likelihood of any rows at these estimates. On the fitted rows it is {@link
     * #logLikelihood()}. Read them under the options of the fitted rows, and with {@code withM(fit.m())}.
     */
    public double score(Sample sample) {
        return NewRows.score(this, sample);
    }

    /**
     * Draws n rows, which are neither rounded nor cut off at a calm threshold. A model of rows in time draws
     * consecutive ones, in which a calm has the sector -1.
     */
    public Draws simulate(int n, long seed) {
        return NewRows.simulate(this, n, new SplittableRandom(seed));
    }

    /** Returns the warnings that go with {@link #intervals}: that the rows leave alpha or epsilon open. */
    public List<Notice> intervalNotices() {
        return Advice.intervalNotices(this);
    }

    /**
     * Refuses data that have another number of sectors than this fit.
     *
     * @deprecated every method that takes rows checks them itself
     */
    @Deprecated
    public void checkSectors(Cells cells) {
        FittedRows.requireSameSectors(this, cells);
    }

    /** Returns the fit as text for a report, with intervals and advice. */
    public String summary() {
        return new Report(this).full();
    }

    @Override
    public String toString() {
        return new Report(this).brief();
    }
}
