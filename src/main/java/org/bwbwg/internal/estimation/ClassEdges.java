package org.bwbwg.internal.estimation;

import java.util.Arrays;
import org.bwbwg.data.Cells;

/**
 * Cells whose classes lie end to end on one row of edges, as those of a rounded record do. A likelihood can then take
 * a survival function once at each edge, and a class's probability as the difference of two. Class e lies between the
 * edges e and e + 1. Immutable.
 */
public final class ClassEdges {
    /** Two ends are one edge if they differ by less than this share of the class's width in log x. */
    private static final double SAME = 1e-9;
    /** The layout saves nothing once the sectors span this many edges for each cell. */
    private static final int MOST_EDGES_PER_CELL = 3;

    /** The logarithms of the edges, ascending. The first may be -&infin; and the last &infin;. */
    public final double[] logs;
    /** By sector: the lower edge of its first class, and the upper edge of its last. */
    public final int[] first;
    public final int[] last;
    /** By sector and class: the weight, which is 0 for a class without rows, and its root. */
    public final double[][] weight;
    public final double[][] rootWeight;

    private ClassEdges(double[] logs, int[] first, int[] last) {
        this.logs = logs;
        this.first = first;
        this.last = last;
        weight = new double[first.length][logs.length];
        rootWeight = new double[first.length][logs.length];
    }

    /** Returns the layout of some cells, or null if their classes overlap or leave too many gaps. */
    public static ClassEdges of(Cells cells, DistinctClasses classes) {
        int count = classes.logLower.length;
        double[] lowers = classes.logLower.clone();
        Arrays.sort(lowers);
        int[] ascending = new int[count];
        // Of two classes with one lower end only one gets a place, and the -1 that is left tells of their overlap.
        Arrays.fill(ascending, -1);
        for (int c = 0; c < count; c++) {
            ascending[Arrays.binarySearch(lowers, classes.logLower[c])] = c;
        }
        double[] logs = new double[2 * count];
        int[] lowerEdge = new int[count];
        int top = 0;
        logs[0] = lowers[0];
        for (int c : ascending) {
            double slack = c < 0 ? 0 : SAME * Math.min(1, classes.logRatio[c]);
            if (c < 0 || classes.logLower[c] < logs[top] - slack) {
                return null;
            }
            if (classes.logLower[c] > logs[top] + slack) {
                logs[++top] = classes.logLower[c];
            }
            lowerEdge[c] = top;
            logs[++top] = classes.logUpper[c];
        }
        return laidOut(cells, Arrays.copyOf(logs, top + 1), lowerEdge, classes.ofCell);
    }

    private static ClassEdges laidOut(Cells cells, double[] logs, int[] lowerEdge, int[] classOfCell) {
        int[] first = new int[cells.m()];
        int[] last = new int[cells.m()];
        long spanned = 0;
        for (int k = 0; k < cells.m(); k++) {
            first[k] = logs.length - 1;
            for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                first[k] = Math.min(first[k], lowerEdge[classOfCell[i]]);
                last[k] = Math.max(last[k], lowerEdge[classOfCell[i]] + 1);
            }
            spanned += Math.max(0, last[k] - first[k]);
        }
        // The second bound keeps the arrays small where each sector has a few classes of its own.
        long most = (long) MOST_EDGES_PER_CELL * cells.size();
        if (spanned > most || (long) cells.m() * logs.length > 10 * most) {
            return null;
        }
        ClassEdges edges = new ClassEdges(logs, first, last);
        for (int k = 0; k < cells.m(); k++) {
            for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                int e = lowerEdge[classOfCell[i]];
                edges.weight[k][e] += cells.weight(i);
                edges.rootWeight[k][e] = Math.sqrt(edges.weight[k][e]);
            }
        }
        return edges;
    }
}
