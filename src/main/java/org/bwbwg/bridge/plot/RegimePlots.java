package org.bwbwg.bridge.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bwbwg.bridge.chart.Axis;
import org.bwbwg.bridge.chart.Chart;
import org.bwbwg.bridge.chart.Layer;
import org.bwbwg.bridge.chart.Panel;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Timeline;
import org.bwbwg.fit.Regimes;
import org.bwbwg.fit.Regimes.State;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Text;

/** The plots of a hidden Markov model: a rose for each state, and the record coloured by its decoded states. */
final class RegimePlots {
    private static final int MOST_POINTS = 40_000;
    private static final int MOST_SERIES = 6;
    /** Up to so many rows a line joins the points. */
    private static final int MOST_JOINED = 1500;
    /** The share of the rows that the last class of x holds at most. */
    private static final double STRONG = 0.03;

    private RegimePlots() {
    }

    /** Each state's rose, with the outline of its own rows. On one panel the states lie over each other. */
    static Chart states(PlotSubject subject) {
        Regimes regimes = regimes(subject, "states");
        List<State> states = regimes.states();
        double[] edges = Roses.edges(subject.request, subject.truncation(), subject.distribution.magnitude()
                .inverseSurvival(STRONG * subject.distribution.magnitude().survival(subject.truncation())));
        double[][][] fitted = states.stream().map(state -> Roses.fitted(state.distribution(), edges))
                .toArray(double[][][]::new);
        double[][] totals = Arrays.stream(fitted).map(Roses::totals).toArray(double[][]::new);
        Chart chart = subject.chart("Roses of the states");
        if (subject.request.flag("single") && states.size() > 1) {
            Panel panel = Roses.frame(subject.directions, totals);
            for (int j = 0; j < totals.length; j++) {
                panel.add(Layer.tiles(subject.bySector(k -> k - 0.5), subject.bySector(k -> k + 0.5),
                        new double[subject.m()], totals[j]).values(totals[j]).series(j, name(j)).opacity(0.5));
            }
            return chart.add(panel);
        }
        double[][] observed = subject.cells == null || subject.request.has("state") ? new double[0][]
                : observedShares(regimes, Input.sample(subject.request, "a plot"));
        double[][] all = Arrays.copyOf(totals, totals.length + observed.length);
        System.arraycopy(observed, 0, all, totals.length, observed.length);
        for (int j = 0; j < states.size(); j++) {
            double duration = states.get(j).duration().estimate();
            Panel panel = Roses.petals(subject.directions, edges, fitted[j], all).titled(name(j) + ": "
                    + Text.significant(100 * states.get(j).share().estimate(), 2) + "% of the time"
                    + (Double.isFinite(duration) ? ", " + Text.significant(duration, 2) + " steps" : ""));
            chart.add(observed.length == 0 ? panel : panel.add(Roses.tips(observed[j]).observed("observed total")));
        }
        return chart.legendTitle(subject.xLabel());
    }

    /** Returns each state's shares of the sectors, with each used row counted by its probability of that state. */
    private static double[][] observedShares(Regimes regimes, Sample sample) {
        return Arrays.stream(regimes.stateProbabilities(sample)).map(probabilities -> {
            double[] counts = new double[sample.directions().m()];
            for (int i = 0; i < sample.size(); i++) {
                counts[sample.sector(i)] += probabilities[sample.row(i)];
            }
            double total = Arrays.stream(counts).sum();
            return Arrays.stream(counts).map(count -> total > 0 ? count / total : 0).toArray();
        }).toArray(double[][]::new);
    }

    /** For one series x above the direction, and for several x in each. */
    static Chart series(PlotSubject subject) {
        Regimes regimes = regimes(subject, "series");
        Sample sample = Input.sample(subject.request, "the plot \"series\"");
        Timeline timeline = sample.timeline();
        int[] path = regimes.decode(sample);
        boolean single = subject.request.flag("single");
        int count = Math.min(single ? 1 : MOST_SERIES, timeline.seriesCount());
        int stride = (timeline.start(count) + MOST_POINTS - 1) / MOST_POINTS;
        Chart chart = subject.chart("Decoded states").columns(1)
                .note(count < timeline.seriesCount() ? count + " of " + Text.count(timeline.seriesCount())
                        + " series shown" : "").note(stride > 1 ? "one row in " + stride + " shown" : "");
        double top = PlotSubject.top(IntStream.range(0, timeline.start(count)).mapToDouble(timeline::x).toArray());
        // The axis begins a little below 0, where it would hide the calms.
        Axis magnitudes = Axis.linear(subject.xLabel(), -0.03 * top, top);
        for (int series = 0; series < count; series++) {
            int end = timeline.start(series + 1);
            Stretch stretch = new Stretch(timeline, path, regimes.states().size(),
                    IntStream.iterate(timeline.start(series), i -> i < end, i -> i + stride).toArray());
            Panel panel = Panel.flat(stretch.axis(), magnitudes);
            if (stretch.positions.length <= MOST_JOINED && stride == 1) {
                panel.add(stretch.line());
            }
            chart.add(stretch.addPoints(panel, timeline::x)
                    .titled(timeline.seriesCount() > 1 ? timeline.seriesLabels().get(series) : ""));
            if (timeline.seriesCount() == 1 && !single) {
                chart.add(stretch.addPoints(Panel.flat(stretch.axis(),
                        Axis.sectors(subject.directionLabel(), subject.directions)),
                        i -> timeline.sector(i) < 0 ? Double.NaN : timeline.sector(i)));
            }
        }
        return chart;
    }

    /** The positions that are drawn of one series. The path is by row given. */
    private record Stretch(Timeline timeline, int[] path, int states, int[] positions) {
        double time(int position) {
            int series = timeline.series(position);
            return timeline.hasTimestamps() ? timeline.wallClock(series, timeline.step(position))
                    : timeline.time(series, timeline.step(position));
        }

        Axis axis() {
            double from = time(positions[0]);
            double to = time(positions[positions.length - 1]);
            return timeline.hasTimestamps() ? Axis.time("", from, to) : Axis.linear("step", from, to);
        }

        /** Returns a line through x that breaks at each gap. */
        Layer line() {
            int[] broken = Arrays.stream(positions)
                    .flatMap(i -> timeline.follows(i) ? IntStream.of(i) : IntStream.of(-1, i)).skip(1).toArray();
            return Layer.outline(Arrays.stream(broken).mapToDouble(i -> i < 0 ? Double.NaN : time(i)).toArray(),
                    Arrays.stream(broken).mapToDouble(i -> i < 0 ? Double.NaN : timeline.x(i)).toArray()).opacity(0.5);
        }

        Panel addPoints(Panel panel, IntToDoubleFunction value) {
            double size = 1.6 + 2.4 * Math.min(1, Math.sqrt(300.0 / positions.length));
            for (int j = 0; j < states; j++) {
                int state = j;
                int[] own = Arrays.stream(positions)
                        .filter(i -> path[timeline.row(i)] == state && !Double.isNaN(value.applyAsDouble(i))).toArray();
                if (own.length > 0) {
                    panel.add(Layer.points(Arrays.stream(own).mapToDouble(this::time).toArray(),
                            Arrays.stream(own).mapToDouble(value).toArray())
                            .series(j, name(j)).size(size).opacity(0.85));
                }
            }
            return panel;
        }
    }

    private static Regimes regimes(PlotSubject subject, String kind) {
        if (subject.fit == null) {
            throw new BadInputException("The plot \"" + kind + "\" needs a fit of fit_bwbwg_hmm, not a distribution.");
        }
        return Regimes.of(subject.fit);
    }

    private static String name(int state) {
        return "State " + (state + 1);
    }
}
