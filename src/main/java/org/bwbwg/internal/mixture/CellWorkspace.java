package org.bwbwg.internal.mixture;

import static org.bwbwg.internal.mixture.ComponentWorkspace.LEVEL;
import static org.bwbwg.internal.mixture.ComponentWorkspace.LEVEL_LEVEL;
import static org.bwbwg.internal.mixture.ComponentWorkspace.LEVEL_SHAPE;
import static org.bwbwg.internal.mixture.ComponentWorkspace.P;
import static org.bwbwg.internal.mixture.ComponentWorkspace.SHAPE;
import static org.bwbwg.internal.mixture.ComponentWorkspace.SHAPE_SHAPE;
import static org.bwbwg.internal.mixture.ComponentWorkspace.STRIDE;

import java.util.Arrays;
import org.bwbwg.numerics.Logs;

/**
 * The hot loops for any cells, to full precision. They find each component's responsibility for each cell. The second
 * derivatives are those of Louis (1982): the complete data's, plus the covariance of their scores.
 */
final class CellWorkspace extends SectorWorkspace {
    /** A cell whose p is smaller than this is worked out again in logarithms. */
    private static final double SMALLEST_P = 1e-130;
    /** A smaller responsibility is taken as 0, because its products would be subnormal and very slow. */
    private static final double NEGLIGIBLE = 1e-40;

    private final LogCells data;
    private final ComponentSectors[] sectors;
    private final ComponentWorkspace[] components;
    /** By cell: the mixture's p, and later its reciprocal. */
    private final double[] total;
    private final double[] logTerms;
    private int from;
    private int width;

    CellWorkspace(LogCells data, ComponentSectors[] sectors) {
        super(new double[sectors.length][], STRIDE);
        this.data = data;
        this.sectors = sectors;
        components = new ComponentWorkspace[sectors.length];
        Arrays.setAll(components, j -> new ComponentWorkspace(data, sectors[j]));
        Arrays.setAll(scores, j -> components[j].terms);
        total = new double[data.widest];
        logTerms = new double[sectors.length];
    }

    @Override
    void setScale(int j, double scale) {
        components[j].setScale(scale);
    }

    @Override
    double setSector(int k) {
        from = data.cells.start(k);
        width = data.cells.start(k + 1) - from;
        Arrays.fill(ends, width);
        Arrays.fill(total, 0, width, 0);
        for (ComponentWorkspace component : components) {
            component.setSector(k, from, width, total);
        }
        double value = 0;
        for (int i = 0; i < width; i++) {
            double log = total[i] > SMALLEST_P ? Math.log(total[i]) : inLogarithms(k, i);
            value += data.weight[from + i] > 0 ? data.weight[from + i] * log : 0;
            total[i] = 1 / total[i];
        }
        return value;
    }

    /** Returns a cell's log p, and rescales the components' p to add up to 1. */
    private double inLogarithms(int k, int i) {
        for (int j = 0; j < components.length; j++) {
            logTerms[j] = components[j].logP(k, from + i, sectors[j].offset(k));
        }
        double[] shares = Logs.shares(logTerms);
        for (int j = 0; j < components.length; j++) {
            components[j].terms[STRIDE * i + P] = shares[j];
        }
        total[i] = 1;
        return Logs.sum(logTerms);
    }

    /** The scores take the place of the first three of each cell's terms. */
    @Override
    void sum(int j, double[] into, int at) {
        double[] terms = components[j].terms;
        double o = 0;
        double l = 0;
        double s = 0;
        double oo = 0;
        double lo = 0;
        double ll = 0;
        double so = 0;
        double sl = 0;
        double ss = 0;
        for (int i = 0; i < width; i++) {
            int cell = STRIDE * i;
            double responsibility = terms[cell + P] * total[i];
            responsibility = responsibility >= NEGLIGIBLE ? responsibility : 0;
            double level = terms[cell + LEVEL];
            double shape = terms[cell + SHAPE];
            double root = data.rootWeight[from + i] * responsibility;
            double rows = data.weight[from + i] * responsibility;
            double variance = rows - root * root;
            o += rows;
            l += rows * level;
            s += rows * shape;
            oo += variance;
            lo += variance * level;
            so += variance * shape;
            ll += variance * level * level + rows * terms[cell + LEVEL_LEVEL];
            sl += variance * level * shape + rows * terms[cell + LEVEL_SHAPE];
            ss += variance * shape * shape + rows * terms[cell + SHAPE_SHAPE];
            terms[cell + P] = root;
            terms[cell + LEVEL] = root * level;
            terms[cell + SHAPE] = root * shape;
        }
        setRow(into, at, o, l, s);
        setRow(into, at + 3, oo, lo, ll);
        setRow(into, at + 6, so, sl, ss);
    }
}
