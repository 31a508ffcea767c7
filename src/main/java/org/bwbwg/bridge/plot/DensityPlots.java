package org.bwbwg.bridge.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bwbwg.bridge.chart.Axis;
import org.bwbwg.bridge.chart.Chart;
import org.bwbwg.bridge.chart.Layer;
import org.bwbwg.bridge.chart.Panel;
import org.bwbwg.bridge.convert.GivenDirections;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Cells;
import org.bwbwg.data.InputOptions;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/** The plots of a density: joint, of the direction given x, and of x given the direction. */
final class DensityPlots {
    private static final int GRID = 120;
    private static final int MOST_SERIES = 36;
    /** A peak this many times the density's 95th percentile would leave the rest blank on a linear scale. */
    private static final double SPIKE = 8;
    private static final int DECADES = 3;

    private DensityPlots() {
    }

    /** The joint density with the rows on it. Each cell shows its average, which stays finite at 0 for any shape. */
    static Chart joint(PlotSubject subject, boolean round) {
        Chart chart = subject.jointChart("Joint density");
        double[][] points = subject.cells == null ? new double[2][0] : RowMarks.points(subject.cells, chart);
        double lawTop = subject.distribution.magnitude().quantile(0.995);
        double limit = subject.request.number("limit", Double.NaN);
        double top = limit > 0 && Double.isFinite(limit) ? limit : Math.max(lawTop, PlotSubject.top(points[1]));
        double[] edges = PlotSubject.grid(0, top, GRID + 1);
        double[][] density = masses(subject.distribution, edges);
        for (double[] row : density) {
            Arrays.setAll(row, j -> row[j] * GRID / top);
        }
        // Whether there is a spike is judged where the law has its mass, however far the rows stretch the axis.
        double[] sorted = Arrays.stream(density).flatMapToDouble(row -> Arrays.stream(row)
                .limit((long) Math.max(1, GRID * lawTop / top))).filter(Double::isFinite).sorted().toArray();
        double peak = Math.max(Double.MIN_NORMAL, sorted.length == 0 ? 1 : sorted[sorted.length - 1]);
        boolean spiked = sorted.length > 0 && peak > SPIKE * sorted[(int) (0.95 * sorted.length)];
        DoubleUnaryOperator shade = value -> Math.max(0,
                Math.min(1, spiked ? 1 + Math.log10(value / peak) / DECADES : value / peak));
        chart.colourBar("density", spiked ? IntStream.range(0, DECADES)
                .mapToDouble(i -> Math.pow(10, Math.floor(Math.log10(peak)) - i)).sorted().toArray()
                : Axis.linear("", 0, peak).ticks(), shade);
        Axis x = Axis.linear(subject.xLabel(), 0, top);
        Panel panel = round ? Panel.round(subject.directions, x, subject.distribution.directionPmf()).withHole(0.12)
                : subject.sectorPanel(x);
        panel.add(Layer.heatMap(PlotSubject.grid(-0.5, subject.m() - 0.5, subject.m() + 1), edges, density)
                .shaded(shade));
        return chart.add(subject.cells == null ? panel : panel.add(Layer.points(points[0], points[1]).observed("")));
    }

    static Chart directionGivenX(PlotSubject subject) {
        MagnitudeDistribution marginal = subject.distribution.magnitude();
        double seen = marginal.survival(subject.truncation());
        double[] at = subject.request.has("at") ? subject.request.numbers("at") : DoubleStream.of(0.9, 0.5, 0.1)
                .map(above -> rounded(marginal.inverseSurvival(above * seen))).distinct().toArray();
        if (at.length == 0 || at.length > MOST_SERIES
                || !Arrays.stream(at).allMatch(x -> x >= 0 && Double.isFinite(x))) {
            throw new BadInputException("at must be from 1 to " + MOST_SERIES + " finite values of x, 0 or more.");
        }
        double[][] values = Arrays.stream(at).mapToObj(subject.distribution::directionPmf).toArray(double[][]::new);
        Panel panel = subject.sectorPanel(Axis.shares("probability", PlotSubject.top(values)));
        for (int i = 0; i < at.length; i++) {
            panel.add(SectorPlots.curve(subject, values[i]).series(i, Text.plain(at[i])));
        }
        String word = subject.directionWord();
        String first = word.isEmpty() ? "" : word.substring(0, word.offsetByCodePoints(0, 1));
        return subject.jointChart(first.toUpperCase(Locale.ROOT) + word.substring(first.length()) + " given "
                + subject.xName()).legendTitle(subject.xLabel()).add(panel);
    }

    /** The density in some sectors, each with the outline of its rows' histogram. */
    static Chart xGivenDirection(PlotSubject subject) {
        int[] sectors = chosenSectors(subject);
        List<MagnitudeDistribution> laws = Arrays.stream(sectors).mapToObj(subject.distribution::magnitude).toList();
        double top = laws.stream().mapToDouble(law -> law.quantile(0.995)).filter(Double::isFinite).max().orElse(1);
        Cells cells = subject.cells;
        for (int k : sectors) {
            boolean rows = cells != null && cells.count(k) > 0;
            top = rows ? Math.max(top, 1.04 * cells.typical(cells.start(k + 1) - 1)) : top;
        }
        double[] grid = PlotSubject.grid(top / (2 * GRID), top, 2 * GRID);
        List<Layer> layers = new ArrayList<>();
        List<double[]> heights = new ArrayList<>();
        for (int i = 0; i < sectors.length; i++) {
            if (cells != null && cells.count(sectors[i]) > 0) {
                double[][] steps = histogram(subject, sectors[i], top);
                heights.add(steps[1]);
                layers.add(Layer.outline(steps[0], steps[1]).series(i, "").opacity(0.6));
            }
            heights.add(Arrays.stream(grid).map(laws.get(i)::density).toArray());
            layers.add(Layer.line(grid, heights.get(heights.size() - 1))
                    .series(i, Axis.name(subject.directions, sectors[i])));
        }
        Panel panel = Panel.flat(Axis.linear(subject.xLabel(), 0, top),
                Axis.linear("density", 0, PlotSubject.top(heights.toArray(new double[0][]))));
        layers.forEach(panel::add);
        return subject.chart("Density of " + subject.xName() + " given the " + subject.directionWord())
                .note(cells == null ? "" : "steps show the rows").legendTitle(subject.directionLabel()).add(panel);
    }

    /** The directions to draw come as the column {@code shown}, since {@code direction} holds the rows. */
    private static int[] chosenSectors(PlotSubject subject) {
        int m = subject.m();
        int[] sectors = subject.request.has("shown.units")
                ? GivenDirections.sectors(subject.request, "shown", subject.directions)
                : subject.request.has("shown")
                ? subject.directions.sectors(Input.column(subject.request, "shown"), shownOptions(subject.request))
                : IntStream.range(0, 4).map(i -> i * m / 4).distinct().toArray();
        if (sectors.length == 0 || sectors.length > MOST_SERIES || Arrays.stream(sectors).anyMatch(k -> k < 0)) {
            throw new BadInputException("direction must be from 1 to " + MOST_SERIES + " directions, none missing.");
        }
        return sectors;
    }

    private static InputOptions shownOptions(Message request) {
        Message own = request.under("shown.").put("first_row", request.number("first_row", 0));
        for (String name : List.of("circular.units", "circular.rotation")) {
            if (request.has("shown." + name)) {
                own.put(name, request.text("shown." + name));
            }
        }
        return Input.options(own);
    }

    /**
     * Returns the corners of a histogram that has the area of the law above the calm threshold, as the rows lie there.
     */
    private static double[][] histogram(PlotSubject subject, int sector, double top) {
        double rows = subject.cells.count(sector);
        double width = top / Math.max(6, Math.min(40, 2 * Math.cbrt(rows)));
        double from = subject.truncation();
        // Classes that held unequal numbers of a grid's values would make a comb.
        double step = subject.fit.tally().orElseThrow().grid();
        if (step > 0) {
            width = step * Math.ceil(width / step);
            from = subject.cells.intervals() ? from : step * (Math.max(1, Math.ceil(from / step - 0.01)) - 0.5);
        }
        int classes = (int) Math.max(1, Math.ceil((top - from) / width));
        double[] edges = PlotSubject.grid(from, from + classes * width, classes + 1);
        double[] counts = RowMarks.counts(subject.cells, sector, edges);
        double scale = subject.distribution.magnitude(sector).survival(subject.truncation()) / rows / width;
        double[][] corners = new double[2][2 * classes + 2];
        for (int i = 0; i < corners[0].length; i++) {
            corners[0][i] = edges[i / 2];
            corners[1][i] = i == 0 || i > 2 * classes ? 0 : scale * counts[(i - 1) / 2];
        }
        return corners;
    }

    /** Returns a distribution's probability in each sector and class. */
    static double[][] masses(CylindricalDistribution distribution, double[] edges) {
        return Parallel.map(distribution.m(), k -> {
            double share = Math.exp(distribution.logProbability(k));
            MagnitudeDistribution law = distribution.magnitude(k);
            return IntStream.range(1, edges.length)
                    .mapToDouble(j -> share > 0 ? share * Math.exp(law.logProbability(edges[j - 1], edges[j])) : 0)
                    .toArray();
        }).toArray(double[][]::new);
    }

    private static double rounded(double value) {
        return Double.isFinite(value) ? Double.parseDouble(Text.significant(value, 2)) : value;
    }
}
