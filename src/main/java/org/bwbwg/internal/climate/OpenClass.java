package org.bwbwg.internal.climate;

import java.util.TreeMap;
import org.bwbwg.data.Cells;

/**
 * What the closed classes say of an open top class: that the rows go on thinning out at least as fast as they did just
 * below it. That is an exponential tail, whose mean excess is the usual estimate from censored data, the distance
 * covered by all rows divided by the number that ended. Wind speeds have a rising hazard, so it errs on the heavy side.
 */
final class OpenClass {
    /** The estimate rests on the highest closed classes that hold this share of the closed rows. */
    private static final double TOP_SHARE = 0.05;
    /** A sector's estimate is drawn towards that of all sectors, as if by so many rows that ended. */
    private static final double POOLED_ROWS = 10;

    private final double edge;
    private final double pooled;
    private final double[] distances;
    private final double[] ended;

    private OpenClass(Cells cells, double edge, double start) {
        this.edge = edge;
        distances = new double[cells.m()];
        ended = new double[cells.m()];
        double allDistances = 0;
        double allEnded = 0;
        for (int k = 0; k < cells.m(); k++) {
            for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                if (cells.lower(i) >= start) {
                    boolean closed = Double.isFinite(cells.upper(i));
                    distances[k] += cells.weight(i) * ((closed ? cells.typical(i) : cells.lower(i)) - start);
                    ended[k] += closed ? cells.weight(i) : 0;
                }
            }
            allDistances += distances[k];
            allEnded += ended[k];
        }
        pooled = allDistances > 0 && allEnded > 0 ? allDistances / allEnded : edge;
    }

    /** Returns the open class of some cells, or null if they have none. */
    static OpenClass of(Cells cells) {
        boolean open = false;
        for (int i = 0; i < cells.size() && cells.intervals() && !open; i++) {
            open = Double.isInfinite(cells.upper(i));
        }
        if (!open) {
            return null;
        }
        TreeMap<Double, Double> closed = new TreeMap<>();
        double total = 0;
        for (int i = 0; i < cells.size(); i++) {
            if (Double.isFinite(cells.upper(i))) {
                closed.merge(cells.lower(i), cells.weight(i), Double::sum);
                total += cells.weight(i);
            }
        }
        double start = 0;
        for (double top = 0; top < TOP_SHARE * total;) {
            start = closed.lastKey();
            top += closed.remove(start);
        }
        return new OpenClass(cells, highestLimit(cells), start);
    }

    /** Returns the highest speed of which the cells say anything. */
    static double highestLimit(Cells cells) {
        double highest = 0;
        for (int i = 0; i < cells.size(); i++) {
            double limit = Double.isFinite(cells.upper(i)) ? cells.upper(i) : cells.lower(i);
            highest = limit > highest ? limit : highest;
        }
        return highest;
    }

    /** Returns a cell's upper end. An open cell is closed where that gives it the tail's mean. */
    static double upperEnd(Cells cells, int cell, OpenClass open) {
        if (Double.isFinite(cells.upper(cell))) {
            return cells.upper(cell);
        }
        double middle = open == null ? cells.typical(cell) : cells.lower(cell) + open.pooled;
        return 2 * middle - cells.lower(cell);
    }

    /** Returns the speed at which the open class begins. */
    double edge() {
        return edge;
    }

    /** Returns by how much a sector's rows in the open class exceed its edge on average, at most. */
    double meanExcess(int sector) {
        return (distances[sector] + POOLED_ROWS * pooled) / (ended[sector] + POOLED_ROWS);
    }
}
