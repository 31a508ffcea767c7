package org.bwbwg.internal.mixture;

import static org.bwbwg.internal.mixture.Component.ALPHA;
import static org.bwbwg.internal.mixture.Component.DECAY;
import static org.bwbwg.internal.mixture.Component.GAP;
import static org.bwbwg.internal.mixture.Component.MASS;
import static org.bwbwg.internal.mixture.Component.SCALE;
import static org.bwbwg.internal.mixture.Component.SHAPE;
import static org.bwbwg.internal.mixture.Component.SIZE;
import static org.bwbwg.internal.mixture.SectorWorkspace.SUMS;

import java.util.Arrays;
import org.bwbwg.internal.estimation.UnitDisc;
import org.bwbwg.numerics.DampedNewton;

/**
 * A mixture's log-likelihood, less the {@link CollapseGuard}'s penalty, with its exact gradient and Hessian.
 *
 * <p>The masses are not tied to add up to 1. Instead n times their excess over 1 is subtracted, as for Poisson counts,
 * which has the same maximum and treats all components alike. {@link SectorWorkspace} sums the derivatives over a
 * sector's cells in three numbers a component, and only then does {@link PairHessian} carry them over to the seven
 * coordinates.
 */
final class MixtureObjective implements DampedNewton.Scaled {
    /** The logarithm of a share that stands for none. */
    static final double LEAST_MASS = -30;
    /** A component with less than this share of the rows in a sector has no bearing on the others there. */
    private static final double ABSENT = 1e-20;

    final ComponentSectors[] sectors;
    /** Each is made when it is first needed. */
    private SectorWorkspace byCells;
    private SectorWorkspace byEdges;
    private final LogCells data;
    private final CollapseGuard guard;
    private int[] epsilon;
    private boolean relaxed;
    private boolean rough;
    private final int count;
    private final int size;
    private final double mostDecay;
    /** By component and sector: what {@link SectorWorkspace#sum} gives. */
    private final double[][] sums;
    /** The blocks of the Hessian's lower triangle. */
    private final PairHessian[][] pairs;
    private final double[] block = new double[9];
    private final double[] slope = new double[SIZE];

    /** Prepares the objective for components of these epsilons. Their alphas move only if {@code relaxed}. */
    MixtureObjective(LogCells data, CollapseGuard guard, int[] epsilon, boolean relaxed) {
        this.data = data;
        this.guard = guard;
        this.epsilon = epsilon;
        this.relaxed = relaxed;
        count = epsilon.length;
        size = count * SIZE;
        mostDecay = Component.mostDecay(data.m);
        sectors = new ComponentSectors[count];
        pairs = new PairHessian[count][count];
        for (int j = 0; j < count; j++) {
            sectors[j] = new ComponentSectors(data);
            for (int l = 0; l <= j; l++) {
                pairs[j][l] = new PairHessian(sectors[j], sectors[l]);
            }
        }
        sums = new double[count][data.m * SUMS];
    }

    /** Turns to another mixture of this size. If {@code roughly}, the values may lose their last digits to speed. */
    void reuse(int[] epsilons, boolean relaxedAlphas, boolean roughly) {
        epsilon = epsilons;
        relaxed = relaxedAlphas;
        rough = roughly && data.edges != null;
    }

    @Override
    public int dimension() {
        return size;
    }

    @Override
    public double evaluate(double[] point, double[] gradient, double[] hessian) {
        Arrays.fill(hessian, 0);
        for (int j = 0; j < count; j++) {
            sectors[j].set(point, j * SIZE, epsilon[j]);
        }
        double value = addSectors(point);
        for (int j = 0; j < count; j++) {
            int at = j * SIZE;
            addOwn(j, gradient, hessian);
            for (int l = 0; l <= j; l++) {
                pairs[j][l].moveTo(hessian, at * size + l * SIZE, size);
            }
            value -= data.total * sectors[j].mass + guard.penalty(point, at, sectors[j], gradient, hessian);
            UnitDisc.toPolarHessian(point, at + GAP, gradient, hessian);
        }
        return value + data.total + data.constant;
    }

    private double addSectors(double[] point) {
        SectorWorkspace usual = rough ? edgesAt(point) : cellsAt(point);
        SectorWorkspace careful = null;
        double value = 0;
        for (int k = 0; k < data.m; k++) {
            if (data.cells.count(k) > 0) {
                SectorWorkspace terms = usual;
                double own = terms.setSector(k);
                if (rough && Double.isNaN(own)) {
                    careful = careful == null ? cellsAt(point) : careful;
                    terms = careful;
                    own = terms.setSector(k);
                }
                value += own;
                addDerivatives(terms, k);
            }
        }
        return value;
    }

    private SectorWorkspace edgesAt(double[] point) {
        byEdges = byEdges == null ? new EdgeWorkspace(data.edges, sectors) : byEdges;
        return scaled(byEdges, point);
    }

    private SectorWorkspace cellsAt(double[] point) {
        byCells = byCells == null ? new CellWorkspace(data, sectors) : byCells;
        return scaled(byCells, point);
    }

    private SectorWorkspace scaled(SectorWorkspace terms, double[] point) {
        for (int j = 0; j < count; j++) {
            terms.setScale(j, point[j * SIZE + SCALE]);
        }
        return terms;
    }

    private void addDerivatives(SectorWorkspace terms, int k) {
        for (int j = 0; j < count; j++) {
            terms.sum(j, sums[j], k * SUMS);
            for (int l = 0; l < j; l++) {
                if (Math.min(sums[j][k * SUMS], sums[l][k * SUMS]) > ABSENT * data.total) {
                    terms.products(j, l, block);
                    pairs[j][l].add(k, block);
                }
            }
        }
    }

    /** Adds a component's own derivatives. Its normalising constant acts as a cell [c, &infin;) of negative weight. */
    private void addOwn(int j, double[] gradient, double[] hessian) {
        ComponentSectors own = sectors[j];
        double[] sum = sums[j];
        int corner = j * SIZE * (size + 1);
        double expected = 0;
        for (int k = 0; k < data.m; k++) {
            expected += sum[k * SUMS];
        }
        Arrays.fill(slope, 0);
        for (int k = 0; k < data.m; k++) {
            int at = k * SUMS;
            double part = expected * own.share[k];
            double hazard = own.cut * own.factor.h[k];
            double first = part * hazard;
            double second = first * (1 - hazard);
            double offsetLevel = sum[at + 4] + first;
            double offsetShape = sum[at + 6] + first * own.logCut;
            double levelShape = sum[at + 7] + second * own.logCut;
            SectorWorkspace.setRow(block, 0, sum[at + 3] - part, offsetLevel, offsetShape);
            SectorWorkspace.setRow(block, 3, offsetLevel, sum[at + 5] + second, levelShape);
            SectorWorkspace.setRow(block, 6, offsetShape, levelShape,
                    sum[at + 8] + (second * own.logCut + first) * own.logCut);
            pairs[j][j].add(k, block);
            double offset = sum[at] - part;
            double level = sum[at + 1] + first;
            own.addSlopes(k, offset, level - offset, slope);
            slope[SCALE] -= level * own.gamma;
            slope[SHAPE] += sum[at + 2] + first * own.logCut;
            own.addCurvature(k, offset, level, hessian, corner, size);
        }
        slope[MASS] = expected - data.total * own.mass;
        System.arraycopy(slope, 0, gradient, j * SIZE, SIZE);
        hessian[corner + MASS * (size + 1)] += slope[MASS];
    }

    @Override
    public void typicalCurvature(double[] curvature) {
        for (int j = 0; j < count; j++) {
            sectors[j].typicalCurvature(data.total * sectors[j].mass, curvature, j * SIZE);
        }
    }

    @Override
    public void stepLimits(double[] point, double[] below, double[] above) {
        for (int at = 0; at < size; at += SIZE) {
            below[at + MASS] = Math.max(0, Math.min(1.5, point[at + MASS] - LEAST_MASS));
            above[at + MASS] = 1.5;
            below[at + ALPHA] = relaxed ? Math.max(0.7, data.m / 16.0) : 0;
            above[at + ALPHA] = below[at + ALPHA];
            below[at + DECAY] = Math.min(1.5, point[at + DECAY]);
            above[at + DECAY] = Math.max(0, Math.min(1.5, mostDecay - point[at + DECAY]));
            UnitDisc.stepLimits(point, at + GAP, below, above);
            below[at + SCALE] = 1.5 * Math.exp(-point[at + SHAPE]);
            above[at + SCALE] = below[at + SCALE];
            below[at + SHAPE] = 0.5;
            above[at + SHAPE] = 0.5;
            if (point[at + DECAY] >= mostDecay) {
                // At q = 0 all is in one sector, where d and mu cannot be told from beta.
                Arrays.fill(below, at + ALPHA, at + SCALE, 0);
                Arrays.fill(above, at + ALPHA, at + SCALE, 0);
            }
        }
    }

    @Override
    public void move(double[] from, double[] step, double[] to) {
        DampedNewton.Scaled.super.move(from, step, to);
        for (int at = 0; at < size; at += SIZE) {
            UnitDisc.move(from, step, at + GAP, to);
        }
    }
}
