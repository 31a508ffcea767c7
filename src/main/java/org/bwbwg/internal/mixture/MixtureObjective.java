package org.bwbwg.internal.mixture;

import static org.bwbwg.internal.mixture.Component.ALPHA;
import static org.bwbwg.internal.mixture.Component.ANGLE;
import static org.bwbwg.internal.mixture.Component.DECAY;
import static org.bwbwg.internal.mixture.Component.GAP;
import static org.bwbwg.internal.mixture.Component.MASS;
import static org.bwbwg.internal.mixture.Component.SCALE;
import static org.bwbwg.internal.mixture.Component.SHAPE;
import static org.bwbwg.internal.mixture.Component.SIZE;

import java.util.Arrays;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.estimation.UnitDisc;
import org.bwbwg.numerics.DampedNewton;

/**
 * A mixture's log-likelihood, less the {@link CollapseGuard}'s penalty, with its exact gradient and Hessian.
 *
 * <p>The masses are not tied to add up to 1. Instead n times their excess over 1 is subtracted, as for Poisson counts,
 * which has the same maximum and treats all components alike. {@link MixtureWorkspace} sums the derivatives over a sector's
 * cells in three numbers a component, and only then are they carried over to the seven coordinates.
 */
final class MixtureObjective implements DampedNewton.Scaled {
    /** The logarithm of a share that stands for none. */
    static final double LEAST_MASS = -30;

    final ComponentSectors[] sectors;
    private final MixtureWorkspace terms;
    private final LogCells data;
    private final CollapseGuard guard;
    private final int[] epsilon;
    private final boolean relaxed;
    private final int count;
    private final int size;
    private final double mostDecay;
    /** By component and sector: the expected rows, then the sums of their five derivatives. */
    private final double[][][] sums;
    private final double[] rows;
    private final double[] block = new double[9];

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
        Arrays.setAll(sectors, j -> new ComponentSectors(data));
        terms = new MixtureWorkspace(data, sectors);
        sums = new double[count][data.m][6];
        rows = new double[count];
    }

    @Override
    public int dimension() {
        return size;
    }

    @Override
    public double evaluate(double[] point, double[] gradient, double[] hessian) {
        Cells cells = data.cells;
        Arrays.fill(gradient, 0);
        Arrays.fill(hessian, 0);
        for (int j = 0; j < count; j++) {
            sectors[j].set(point, j * SIZE, epsilon[j]);
            terms.raise(j, point[j * SIZE + SCALE]);
        }
        double value = 0;
        for (int k = 0; k < data.m; k++) {
            value += terms.responsibilities(k);
            for (int j = 0; j < count; j++) {
                terms.sum(j, sums[j][k]);
                for (int l = 0; l <= j && cells.count(k) > 0; l++) {
                    terms.products(j, l, block);
                    addBlock(k, j, l, hessian);
                }
            }
        }
        for (int j = 0; j < count; j++) {
            int at = j * SIZE;
            rows[j] = data.total * Math.exp(point[at + MASS]);
            addOwn(j, gradient, hessian);
            value -= rows[j] + guard.penalty(point, at, sectors[j], gradient, hessian);
            UnitDisc.toPolarHessian(point, at + GAP, gradient, hessian);
        }
        return value + data.total + data.constant;
    }

    /** Carries the block of second derivatives in components j and l of a sector over to their coordinates. */
    private void addBlock(int k, int j, int l, double[] hessian) {
        ComponentSectors own = sectors[j];
        ComponentSectors other = sectors[l];
        double[] slope = own.offsetSlope;
        int at = k * SIZE;
        for (int i = 0; i < SIZE; i++) {
            double byOffset = other.offsetSlope[at + i];
            double byLevel = other.levelSlope[at + i];
            double byShape = i == SHAPE ? 1 : 0;
            double offset = block[0] * byOffset + block[1] * byLevel + block[2] * byShape;
            double level = block[3] * byOffset + block[4] * byLevel + block[5] * byShape;
            double shape = block[6] * byOffset + block[7] * byLevel + block[8] * byShape;
            int top = j * SIZE * size + l * SIZE + i;
            hessian[top + MASS * size] += offset;
            hessian[top + ALPHA * size] += slope[at + ALPHA] * offset;
            hessian[top + DECAY * size] += slope[at + DECAY] * offset;
            hessian[top + GAP * size] += slope[at + GAP] * offset + own.levelSlope[at + GAP] * level;
            hessian[top + ANGLE * size] += slope[at + ANGLE] * offset + own.levelSlope[at + ANGLE] * level;
            hessian[top + SCALE * size] += slope[at + SCALE] * offset - own.gamma * level;
            hessian[top + SHAPE * size] += slope[at + SHAPE] * offset + shape;
        }
    }

    /** Adds a component's own derivatives. Its normalising constant acts as a cell [c, &infin;) of negative weight. */
    private void addOwn(int j, double[] gradient, double[] hessian) {
        ComponentSectors own = sectors[j];
        int corner = j * SIZE * (size + 1);
        double expected = 0;
        for (double[] sum : sums[j]) {
            expected += sum[0];
        }
        for (int k = 0; k < data.m; k++) {
            double[] sum = sums[j][k];
            double part = expected * own.share[k];
            double hazard = own.cut * own.hazard[k];
            double first = part * hazard;
            double second = first * (1 - hazard);
            double offset = sum[0] - part;
            double level = sum[1] + first;
            double shape = sum[2] + first * own.logCut;
            double both = sum[4] + second * own.logCut;
            MixtureWorkspace.setRow(block, 0, offset, level, shape);
            MixtureWorkspace.setRow(block, 1, level, sum[3] + second, both);
            MixtureWorkspace.setRow(block, 2, shape, both, sum[5] + (second * own.logCut + first) * own.logCut);
            addBlock(k, j, j, hessian);
            own.spread(k, offset, level, shape, gradient, j * SIZE);
            own.curve(k, offset, level, hessian, corner, size);
        }
        gradient[j * SIZE + MASS] += expected - rows[j];
        hessian[corner + MASS * (size + 1)] += expected - rows[j];
    }

    @Override
    public void typicalCurvature(double[] curvature) {
        for (int j = 0; j < count; j++) {
            sectors[j].typicalCurvature(rows[j], curvature, j * SIZE);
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
