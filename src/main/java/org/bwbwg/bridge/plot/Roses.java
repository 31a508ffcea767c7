package org.bwbwg.bridge.plot;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bwbwg.bridge.chart.Axis;
import org.bwbwg.bridge.chart.Chart;
import org.bwbwg.bridge.chart.Layer;
import org.bwbwg.bridge.chart.Panel;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Directions;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.numerics.Text;

/** Wind roses: each sector's share, stacked by class of x. All the roses of a chart have one scale. */
public final class Roses {
    private static final int CLASSES = 6;
    private static final int MOST_CLASSES = 24;
    private static final double HALF_PETAL = 0.44;
    /** With more sectors than this, borders would hide the petals. */
    private static final int MOST_BORDERED = 72;

    private Roses() {
    }

    /**
     * Returns the edges of the classes, from the calm threshold to infinity: the request's {@code breaks}, or round
     * ones that leave little above {@code strong}.
     */
    public static double[] edges(Message request, double threshold, double strong) {
        double[] breaks;
        if (request.has("breaks")) {
            breaks = request.numbers("breaks");
            boolean ascending = IntStream.range(0, breaks.length)
                    .allMatch(i -> i == 0 ? breaks[0] >= 0 : breaks[i] > breaks[i - 1]);
            if (!ascending || breaks.length == 0 || breaks.length > MOST_CLASSES) {
                throw new BadInputException("breaks must be from 1 to " + MOST_CLASSES + " ascending values of x, 0 or"
                        + " more, such as 2, 4, 6 and 8.");
            }
        } else {
            double step = Axis.roundStep(0.8 * (strong > threshold ? strong - threshold : 1) / (CLASSES - 1));
            breaks = IntStream.range(1, CLASSES).mapToDouble(i -> (Math.floor(threshold / step) + i) * step).toArray();
        }
        return DoubleStream.concat(DoubleStream.of(threshold, Double.POSITIVE_INFINITY),
                Arrays.stream(breaks).filter(at -> at > threshold && Double.isFinite(at))).sorted().toArray();
    }

    /** Adds a panel for each titled table of shares by sector and class, and the legend of the classes. */
    public static Chart add(Chart chart, Directions directions, double[] edges, String xLabel,
            Map<String, double[][]> roses) {
        return add(chart, directions, edges, xLabel, roses, Map.of());
    }

    /** As above, and draws across a rose the sectors' observed shares that stand under its title. */
    public static Chart add(Chart chart, Directions directions, double[] edges, String xLabel,
            Map<String, double[][]> roses, Map<String, double[]> observed) {
        double[][] totals = Stream.concat(roses.values().stream().map(Roses::totals), observed.values().stream())
                .toArray(double[][]::new);
        roses.forEach((title, shares) -> {
            Panel panel = petals(directions, edges, shares, totals).titled(title);
            chart.add(observed.containsKey(title) ? panel.add(tips(observed.get(title)).observed("observed total"))
                    : panel);
        });
        return chart.legendTitle(xLabel);
    }

    /** Returns the share of the rows in each sector and class. */
    public static double[][] observed(Cells cells, double[] edges) {
        return normalised(IntStream.range(0, cells.m()).mapToObj(k -> RowMarks.counts(cells, k, edges))
                .toArray(double[][]::new));
    }

    /** Returns the share of a distribution in each sector and class, of all that lies between the edges. */
    public static double[][] fitted(CylindricalDistribution distribution, double[] edges) {
        return normalised(DensityPlots.masses(distribution, edges));
    }

    /** Returns the share of a climate's wind in each sector and class. */
    public static double[][] fitted(Climate climate, double[] edges) {
        return normalised(climate.masses(edges));
    }

    /** The observed rose beside the fitted one. Where only one panel can be drawn, the observed totals go on it. */
    static Chart rose(PlotSubject subject) {
        double threshold = subject.truncation();
        Climate climate = subject.fit == null ? null : Climate.of(subject.fit);
        double[] edges = edges(subject.request, threshold, climate == null
                ? subject.distribution.magnitude().inverseSurvival(0.03)
                : climate.inverseSurvival(0.03 * climate.survival(threshold)));
        double[][] fitted = climate == null ? fitted(subject.distribution, edges) : fitted(climate, edges);
        double[][] observed = subject.cells == null ? null : observed(subject.cells, edges);
        Chart chart = subject.jointChart("Rose").legendTitle(subject.xLabel());
        double[][] totals = observed == null ? new double[][] {totals(fitted)}
                : new double[][] {totals(fitted), totals(observed)};
        if (subject.request.integer("overlay", 0) > 0) {
            return chart.add(frame(subject.directions, totals).add(tips(totals[0]).fitted("fitted")));
        }
        Panel model = petals(subject.directions, edges, fitted, totals);
        if (observed == null) {
            return chart.add(model);
        }
        return subject.request.flag("single") ? chart.add(model.add(tips(totals[1]).observed("observed total")))
                : chart.add(petals(subject.directions, edges, observed, totals).titled("Observed"))
                        .add(model.titled("Fitted"));
    }

    static Panel frame(Directions directions, double[][] totals) {
        double[] weights = IntStream.range(0, directions.m())
                .mapToDouble(k -> Arrays.stream(totals).mapToDouble(rose -> rose[k]).sum()).toArray();
        return Panel.round(directions, Axis.shares("", PlotSubject.top(totals)), weights);
    }

    static Panel petals(Directions directions, double[] edges, double[][] shares, double[][] totals) {
        int m = shares.length;
        Panel panel = frame(directions, totals);
        double[] inner = new double[m];
        for (int j = 0; j < edges.length - 1; j++) {
            double[] share = new double[m];
            double[] outer = new double[m];
            for (int k = 0; k < m; k++) {
                share[k] = shares[k][j];
                outer[k] = inner[k] + share[k];
            }
            String name = Text.plain(edges[j], j == 0 ? 3 : 12)
                    + (j == edges.length - 2 ? " or more" : " to " + Text.plain(edges[j + 1]));
            panel.add(Layer.tiles(sides(m, -HALF_PETAL), sides(m, HALF_PETAL), inner, outer).values(share).named(name)
                    .shaded(0.14 + 0.86 * j / Math.max(1, edges.length - 2)).size(m <= MOST_BORDERED ? 0.3 : 0));
            inner = outer;
        }
        return panel;
    }

    /** Returns an arc across each sector at its total. */
    static Layer tips(double[] totals) {
        int points = 2 + 120 / totals.length;
        double[] x = new double[totals.length * (points + 1)];
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            int k = i / (points + 1);
            int along = i % (points + 1);
            x[i] = along == points ? Double.NaN : k + HALF_PETAL * (2.0 * along / (points - 1) - 1);
            y[i] = along == points ? Double.NaN : totals[k];
        }
        return Layer.line(x, y);
    }

    private static double[] sides(int m, double offset) {
        return IntStream.range(0, m).mapToDouble(k -> k + offset).toArray();
    }

    static double[] totals(double[][] shares) {
        return Arrays.stream(shares).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    }

    private static double[][] normalised(double[][] masses) {
        double sum = Arrays.stream(totals(masses)).sum();
        return Arrays.stream(masses).map(row -> Arrays.stream(row).map(mass -> mass / sum).toArray())
                .toArray(double[][]::new);
    }
}
