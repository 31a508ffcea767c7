package org.bwbwg.internal.estimation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.summary.CellTables;

/**
 * A small table of classes that stands in for the data while the search explores, so that exploring costs the same for
 * any number of rows and sectors. The classes' likelihood is a proper one, of the data rounded further.
 */
public final class CoarseCells {
    private static final int MOST_SECTORS = 48;
    private static final int FEWER_SECTORS = 36;
    private static final int CLASSES = 16;

    private CoarseCells() {
    }

    /** Returns the coarse table, or the cells themselves if it would save little. */
    public static Cells of(Cells cells) {
        return of(cells, cells.m() > MOST_SECTORS ? FEWER_SECTORS : cells.m(), CLASSES);
    }

    /** As {@link #of(Cells)}, with m sectors and about so many classes of x. */
    public static Cells of(Cells cells, int m, int classCount) {
        double[] edges = edges(cells, classCount);
        int classes = edges.length - 1;
        double[] weight = new double[m * classes];
        double width = (double) m / cells.m();
        for (int k = 0; k < cells.m(); k++) {
            // The first sectors of both tables start at the same angle, so that few straddle two coarse ones. Those
            // that do are shared between them.
            double from = (double) k * m / cells.m();
            int first = (int) from;
            double share = Math.min(1, (first + 1 - from) / width + 1e-9);
            for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                int found = Arrays.binarySearch(edges, cells.typical(i));
                int place = Math.max(0, Math.min(classes - 1, found < 0 ? -found - 2 : found));
                weight[first % m * classes + place] += share * cells.weight(i);
                weight[(first + 1) % m * classes + place] += (1 - share) * cells.weight(i);
            }
        }
        int[] sector = new int[weight.length];
        double[] lower = new double[weight.length];
        double[] upper = new double[weight.length];
        Arrays.setAll(sector, i -> i / classes);
        Arrays.setAll(lower, i -> edges[i % classes]);
        Arrays.setAll(upper, i -> edges[i % classes + 1]);
        Cells coarse = CellTables.of(m, sector, lower, upper, weight, cells.truncation());
        return m == cells.m() && cells.size() < 2 * coarse.size() ? cells : coarse;
    }

    /** A class closes when its share of the rows and its share of the range of log x add up to enough. */
    private static double[] edges(Cells cells, int classes) {
        TreeMap<Double, Double> pooled = new TreeMap<>();
        Map<Double, Double> lowerEnds = new HashMap<>();
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int i = 0; i < cells.size(); i++) {
            pooled.merge(cells.typical(i), cells.weight(i), Double::sum);
            least = Math.min(least, cells.lower(i));
            most = Math.max(most, cells.upper(i));
            if (cells.intervals()) {
                lowerEnds.putIfAbsent(cells.typical(i), cells.lower(i));
            }
        }
        double range = Math.log(pooled.lastKey() / pooled.firstKey());
        double[] edges = new double[2 * classes + 2];
        edges[0] = cells.intervals() ? least : Math.max(cells.truncation(), least * Math.exp(-range / classes));
        int count = 1;
        double filled = 0;
        double previous = pooled.firstKey();
        for (Map.Entry<Double, Double> entry : pooled.entrySet()) {
            double x = entry.getKey();
            filled += Math.log(x / previous) / range / 2;
            if (filled >= 1.5 / classes && x > previous) {
                // Where it can, a coarse class starts where one of the data's own does.
                double own = lowerEnds.getOrDefault(x, 0.0);
                edges[count++] = own > previous ? own : previous + (x - previous) / 2;
                filled = 0;
            }
            filled += entry.getValue() / cells.total();
            previous = x;
        }
        edges[count] = cells.intervals() ? most : most + (most - edges[count - 1]) / classes;
        return Arrays.copyOf(edges, count + 1);
    }
}
