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

/**
 * The block of a mixture's Hessian for two components, or for one with itself. It applies the chain rule from each
 * sector's offsets, levels and shapes to the components' coordinates. What is the same in all sectors, the normalising
 * constant's slopes and the factor gamma of the scale, is applied once at the end.
 */
final class PairHessian {
    private final ComponentSectors rows;
    private final ComponentSectors columns;
    private final double[] sums = new double[SIZE * SIZE];

    PairHessian(ComponentSectors rows, ComponentSectors columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Adds a sector's second derivatives, given as a block of 3 by 3 in the offset, the level and log(gamma). */
    void add(int k, double[] block) {
        double alpha = rows.byAlpha[k];
        double decay = rows.byDecay[k];
        double outward = rows.factor.outward[k];
        double sideways = rows.factor.sideways[k];
        // log h raises the level and lowers the offset.
        double h0 = block[3] - block[0];
        double h1 = block[4] - block[1];
        double h2 = block[5] - block[2];
        double a = columns.byAlpha[k];
        double u = columns.byDecay[k];
        double g = columns.factor.outward[k];
        double t = columns.factor.sideways[k];
        double[] into = sums;
        addRow(into, MASS * SIZE, block[0], block[1], block[2], a, u, g, t);
        addRow(into, SCALE * SIZE, block[3], block[4], block[5], a, u, g, t);
        addRow(into, SHAPE * SIZE, block[6], block[7], block[8], a, u, g, t);
        addRow(into, ALPHA * SIZE, alpha * block[0], alpha * block[1], alpha * block[2], a, u, g, t);
        addRow(into, DECAY * SIZE, decay * block[0], decay * block[1], decay * block[2], a, u, g, t);
        addRow(into, GAP * SIZE, outward * h0, outward * h1, outward * h2, a, u, g, t);
        addRow(into, ANGLE * SIZE, sideways * h0, sideways * h1, sideways * h2, a, u, g, t);
    }

    /** Adds the sums to a Hessian from one corner on, and clears them. */
    void moveTo(double[] hessian, int corner, int size) {
        for (int i = 0; i < SIZE; i++) {
            sums[i * SIZE + SCALE] *= -columns.gamma;
            for (int j = ALPHA; j < SIZE; j++) {
                sums[i * SIZE + j] -= columns.constantSlope[j] * sums[i * SIZE + MASS];
            }
        }
        for (int i = 0; i < SIZE; i++) {
            double factor = i == SCALE ? -rows.gamma : 1;
            for (int j = 0; j < SIZE; j++) {
                hessian[corner + i * size + j] += factor * sums[i * SIZE + j] - rows.constantSlope[i] * sums[j];
            }
        }
        Arrays.fill(sums, 0);
    }

    private static void addRow(double[] into, int at, double offset, double level, double shape, double alpha,
            double decay, double outward, double sideways) {
        into[at + MASS] += offset;
        into[at + ALPHA] += offset * alpha;
        into[at + DECAY] += offset * decay;
        into[at + GAP] += (level - offset) * outward;
        into[at + ANGLE] += (level - offset) * sideways;
        into[at + SCALE] += level;
        into[at + SHAPE] += shape;
    }
}
