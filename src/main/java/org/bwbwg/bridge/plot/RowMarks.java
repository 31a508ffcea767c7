package org.bwbwg.bridge.plot;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bwbwg.bridge.chart.Chart;
import org.bwbwg.data.Cells;
import org.bwbwg.numerics.Text;

/** The rows as a plot shows them: as a cloud of points, or counted in classes. */
final class RowMarks {
    private static final int MOST_POINTS = 10_000;
    /** Where the cloud is thinned, this many of the largest cells are drawn all the same. */
    private static final int STRONGEST = 100;
    /** The share of a sector's width over which its points are spread. */
    private static final double SPREAD = 0.8;

    private RowMarks() {
    }

    /**
     * Returns the points' places along the sectors and their magnitudes, and notes on the chart if they are thinned.
     */
    static double[][] points(Cells cells, Chart chart) {
        double rows = Math.max(cells.total(), cells.size());
        int count = (int) Math.min(MOST_POINTS, rows);
        double[] sorted = IntStream.range(0, cells.size()).mapToDouble(cells::typical).sorted().toArray();
        double strong = sorted[Math.max(0, sorted.length - STRONGEST)];
        DoubleStream.Builder places = DoubleStream.builder();
        DoubleStream.Builder x = DoubleStream.builder();
        SplittableRandom random = new SplittableRandom(0);
        double passed = 0;
        for (int k = 0; k < cells.m(); k++) {
            for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                long before = Math.round(passed);
                passed += cells.weight(i) / cells.total() * count;
                long drawn = Math.max(Math.round(passed) - before, cells.typical(i) >= strong ? 1 : 0);
                for (; drawn > 0; drawn--) {
                    places.add(k + SPREAD * (random.nextDouble() - 0.5));
                    x.add(cells.lower(i) + 2 * (cells.typical(i) - cells.lower(i)) * random.nextDouble());
                }
            }
        }
        chart.note(rows > MOST_POINTS ? "about " + Text.count(MOST_POINTS) + " drawn, the largest among them" : "");
        return new double[][] {places.build().toArray(), x.build().toArray()};
    }

    /** Returns a sector's rows in each class between ascending edges. An interval is split evenly. */
    static double[] counts(Cells cells, int sector, double[] edges) {
        double[] counts = new double[edges.length - 1];
        for (int i = cells.start(sector); i < cells.start(sector + 1); i++) {
            for (int j = 0; j < counts.length; j++) {
                counts[j] += cells.weight(i)
                        * (shareBelow(cells, i, edges[j + 1]) - (j == 0 ? 0 : shareBelow(cells, i, edges[j])));
            }
        }
        return counts;
    }

    private static double shareBelow(Cells cells, int i, double edge) {
        double width = 2 * (cells.typical(i) - cells.lower(i));
        return edge <= cells.lower(i) ? 0 : Math.min(1, (edge - cells.lower(i)) / width);
    }

    /** Returns the standard error of a sector's mean, or NaN with fewer than two rows. */
    static double standardError(Cells cells, int sector, double mean) {
        double squares = IntStream.range(cells.start(sector), cells.start(sector + 1))
                .mapToDouble(i -> cells.weight(i) * Math.pow(cells.typical(i) - mean, 2)).sum();
        double rows = cells.count(sector);
        return rows < 2 ? Double.NaN : Math.sqrt(squares / (rows - 1) / rows);
    }
}
