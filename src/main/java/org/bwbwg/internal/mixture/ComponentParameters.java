package org.bwbwg.internal.mixture;

import static org.bwbwg.internal.mixture.Component.ANGLE;
import static org.bwbwg.internal.mixture.Component.DECAY;
import static org.bwbwg.internal.mixture.Component.GAP;
import static org.bwbwg.internal.mixture.Component.SCALE;
import static org.bwbwg.internal.mixture.Component.SHAPE;
import static org.bwbwg.internal.mixture.Component.SIZE;

import org.bwbwg.fit.Parameter.Status;
import org.bwbwg.internal.estimation.QTransform;
import org.bwbwg.model.Bwbwg;

/** One component at a maximum, in the paper's parameters q, d, mu, beta and gamma, with their boundaries. */
public final class ComponentParameters {
    /** The number of these parameters. */
    public static final int COUNT = 5;

    public final double[] values = new double[COUNT];
    public final Status[] statuses = new Status[COUNT];
    /** Each parameter's derivatives in the component's coordinates; 0 for one that has no standard error. */
    public final double[][] jacobian = new double[COUNT][SIZE];
    /** Which of the coordinates from the decay on vary about the maximum. */
    public final boolean[] free = new boolean[SIZE];
    /** The derivatives of the logarithm of the component's share that lies above the truncation point. */
    public final double[] visibleSlope;
    /** The guard's penalty, which is 0 unless the component sits on one of its limits. */
    public final double penalty;
    /** Whether that limit keeps it from collapsing on one value, and whether from escaping into an open class. */
    public final boolean collapsing;
    public final boolean escaping;

    /** Describes a component for which the sectors have been set. */
    ComponentParameters(Component component, ComponentSectors sectors, CollapseGuard guard) {
        int m = sectors.share.length;
        Bwbwg law = component.law(m);
        double gap = component.gap();
        double[] point = component.coordinates();
        double shapePenalty = guard.shapePenalty(point, 0, sectors, new double[SIZE], new double[SIZE * SIZE]);
        double hidingPenalty = guard.hidingPenalty(point, 0, sectors, new double[SIZE], new double[SIZE * SIZE]);
        double reachPenalty = guard.reachPenalty(point, 0, sectors, new double[SIZE], new double[SIZE * SIZE]);
        penalty = shapePenalty + hidingPenalty + reachPenalty;
        collapsing = shapePenalty > 0 && !guard.openClassHolds(component) || hidingPenalty > 0;
        escaping = reachPenalty > 0 || guard.openClassHolds(component);
        visibleSlope = sectors.visibleSlope.clone();
        free[DECAY] = law.q() > 0 && law.q() < 1;
        free[GAP] = gap > 0 && gap < 1;
        free[ANGLE] = gap < 1;
        free[SCALE] = true;
        free[SHAPE] = true;
        report(0, law.q(), free[DECAY], DECAY, 1 / QTransform.slope(law.q(), m));
        report(1, law.d(), free[GAP], GAP, 1 / (gap * (2 - gap)));
        report(2, law.mu(), free[ANGLE], ANGLE, 1 / (1 - gap));
        // The penalty's own curvature holds a guarded component on its limit while the others vary.
        report(3, law.beta(), hidingPenalty + reachPenalty == 0, SCALE, -law.beta());
        report(4, law.gamma(), shapePenalty == 0, SHAPE, law.gamma());
        statuses[2] = free[ANGLE] ? Status.FREE : Status.UNIDENTIFIED;
    }

    private void report(int row, double value, boolean varies, int coordinate, double slope) {
        values[row] = value;
        statuses[row] = varies ? Status.FREE : Status.BOUNDARY;
        jacobian[row][coordinate] = varies ? slope : 0;
    }
}
