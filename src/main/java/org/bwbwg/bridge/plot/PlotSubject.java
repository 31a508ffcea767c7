package org.bwbwg.bridge.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bwbwg.bridge.chart.Axis;
import org.bwbwg.bridge.chart.Chart;
import org.bwbwg.bridge.chart.Panel;
import org.bwbwg.bridge.convert.Distributions;
import org.bwbwg.bridge.convert.FitReply;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.operations.DistributionOperations;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Directions;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.internal.estimation.WaldInterval;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.numerics.Text;

/** What a plot is of: a distribution, or a fit with or without its rows, and the user's words for their columns. */
public final class PlotSubject {
    /** Up to here the rows themselves are drawn, and beyond it their summary. */
    private static final int MOST_EXACT_ROWS = 100_000;

    final Message request;
    /** Null for a bare distribution. */
    final Fit fit;
    final CylindricalDistribution distribution;
    final Directions directions;
    /** The fitted rows; null without them. */
    final Cells cells;

    /** Reads a request's fit and rows, or its distribution. */
    public PlotSubject(Message request) {
        this.request = request;
        boolean fitted = request.has("fit.format");
        boolean rows = fitted && Input.given(request);
        Sample sample = rows && !request.has("state") && request.numbers("x").length <= MOST_EXACT_ROWS
                ? Input.sample(request, "a plot") : null;
        fit = !fitted ? null : sample == null ? StoredFit.withRows(request) : StoredFit.read(request, sample.tally());
        cells = !rows ? null : sample == null ? fit.tally().orElseThrow().cells() : sample.exactCells();
        distribution = fitted ? fit.distribution() : Distributions.read(request);
        directions = DistributionOperations.directions(request, distribution.m());
    }

    /** Returns the fit, or null for a bare distribution. */
    public Fit fit() {
        return fit;
    }

    /** Returns the user's name for x. */
    public String xName() {
        return request.text("title.x", "x");
    }

    /** Returns the label of an axis of x, with its units. */
    public String xLabel() {
        return xLabel(request, fit);
    }

    /** Returns the label of an axis of x for any request; the fit may be null. */
    public static String xLabel(Message request, Fit fit) {
        return request.text("title.x", "x") + (fit != null && fit.xUnits().stated() ? " (" + fit.xUnits().label() + ")"
                : "");
    }

    /** Returns the label of an axis of directions. */
    public String directionLabel() {
        return request.text("title.direction", switch (directions.kind()) {
            case "index" -> "sector";
            case "hours" -> "hour";
            default -> "direction";
        });
    }

    /** Returns the word for a direction in a title, which is the user's own where it is no bearing. */
    String directionWord() {
        return List.of("hours", "levels").contains(directions.kind()) ? directionLabel() : "direction";
    }

    /** Starts a chart whose small print gives the number of rows and the share of calms. */
    public Chart chart(String title) {
        if (fit == null) {
            return new Chart(title);
        }
        double calm = Climate.of(fit).rows().calmShare();
        return new Chart(title).note(Text.count(fit.nobs()) + " rows; "
                + (calm > 0 ? Text.significant(100 * calm, 2) + "% calms" : "no calms"));
    }

    /** As {@link #chart}, for a plot that rests on the sectors' frequencies, which a regression takes from the rows. */
    Chart jointChart(String title) {
        return chart(title).note(conditional() ? "the sectors' shares are observed, not fitted" : "");
    }

    /** As {@link #chart}, for a plot with intervals. */
    Chart chartWithIntervals(String title) {
        boolean serial = fit != null && fit.observed().serialCorrelation() > 0;
        return chart(title).note(serial ? "intervals ignore serial correlation" : "");
    }

    boolean conditional() {
        return fit != null && fit.model().conditional();
    }

    int m() {
        return distribution.m();
    }

    double truncation() {
        return fit == null ? 0 : fit.truncation();
    }

    double level() {
        double level = request.number("level", FitReply.USUAL_LEVEL);
        WaldInterval.tail(level);
        return level;
    }

    /** Returns the level as it stands in a legend. */
    String percent() {
        return Text.plain(100 * level()) + "%";
    }

    double[] bySector(IntToDoubleFunction value) {
        return IntStream.range(0, m()).mapToDouble(value).toArray();
    }

    Panel sectorPanel(Axis y) {
        return Panel.bySector(directionLabel(), directions, y);
    }

    static double[] grid(double from, double to, int points) {
        return IntStream.range(0, points).mapToDouble(i -> from + (to - from) * i / (points - 1)).toArray();
    }

    /** Returns the end of an axis from 0 that holds all finite values. */
    static double top(double[]... values) {
        return 1.04 * Arrays.stream(values).flatMapToDouble(Arrays::stream).filter(Double::isFinite).max().orElse(0);
    }
}
