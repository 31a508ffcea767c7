package org.bwbwg.internal.bwbwg;

import static org.bwbwg.internal.bwbwg.BwbwgLikelihood.ANGLE;
import static org.bwbwg.internal.bwbwg.BwbwgLikelihood.DECAY;
import static org.bwbwg.internal.bwbwg.BwbwgLikelihood.GAP;
import static org.bwbwg.internal.bwbwg.BwbwgLikelihood.RATE;
import static org.bwbwg.internal.bwbwg.BwbwgLikelihood.SHAPE;
import static org.bwbwg.internal.bwbwg.BwbwgLikelihood.SIZE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bwbwg.data.NoFitException;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Parameter;
import org.bwbwg.fit.Parameter.Range;
import org.bwbwg.fit.Parameter.Role;
import org.bwbwg.fit.Parameter.Status;
import org.bwbwg.internal.estimation.Covariance;
import org.bwbwg.internal.estimation.DegenerateData;
import org.bwbwg.internal.estimation.QTransform;
import org.bwbwg.internal.estimation.UnitDisc;
import org.bwbwg.numerics.Circle;

/** Turns the end of a search into the paper's parameters, with their boundaries and covariance. */
final class BwbwgEstimates {
    private static final Range[] RANGES = {Range.DECAY, Range.DEPENDENCE, Range.ANGLE, Range.POSITIVE, Range.POSITIVE};
    private static final Role[] ROLES = {Role.DECAY, Role.DEPENDENCE, Role.PHASE, Role.SCALE, Role.SHAPE};
    /** The disc's centre is no bound, so Newton's method only comes near it. This close counts as d = 0. */
    private static final double CENTRE = 1e-8;

    private BwbwgEstimates() {
    }

    /**
     * Describes a maximum.
     *
     * @param joint whether to report q and alpha. A conditional likelihood then stands for q = 0
     */
    static Estimate of(BwbwgLikelihood likelihood, LocalMaximum maximum, boolean joint, int parameterCount,
            Map<String, double[]> details) {
        int m = likelihood.cells.m();
        double[] point = maximum.point().clone();
        boolean centre = point[GAP] > 1 - CENTRE;
        point[GAP] = centre ? 1 : point[GAP];
        likelihood.alpha = maximum.alpha();
        likelihood.epsilon = maximum.epsilon();
        double[] hessian = new double[SIZE * SIZE];
        likelihood.evaluate(point, new double[SIZE], hessian);

        double gamma = point[SHAPE];
        double beta = Math.exp(point[RATE] / gamma - likelihood.sums.logScale);
        if (!Double.isFinite(maximum.value()) || !(beta > 0 && Double.isFinite(beta))) {
            throw new NoFitException("The likelihood has no maximum at a finite beta: "
                    + (likelihood.cells.truncation() > 0 ? "the rows above the calm threshold fall off like a power"
                            + " law, which a Weibull only nears as gamma goes to 0. Lower calm, or use more rows."
                            : "x spans too many orders of magnitude. Check it for stray codes."));
        }
        double q = likelihood.conditional ? 0 : QTransform.q(point[DECAY], m);
        double mu = centre ? 0 : Circle.wrap(point[ANGLE] - Circle.angle(maximum.alpha(), m));
        double[] values = {q, UnitDisc.d(point[GAP]), mu, beta, gamma};
        boolean[] free = {q > 0 && q < 1, !centre && point[GAP] > 0, !centre, true, !likelihood.held[SHAPE]};
        double[][] jacobian = new double[SIZE][SIZE];
        jacobian[DECAY][DECAY] = 1 / QTransform.slope(q, m);
        jacobian[GAP][GAP] = 1 / (point[GAP] * (2 - point[GAP]));
        jacobian[ANGLE][ANGLE] = 1 / (1 - point[GAP]);
        jacobian[RATE][RATE] = beta / gamma;
        jacobian[RATE][SHAPE] = -beta * point[RATE] / (gamma * gamma);
        jacobian[SHAPE][SHAPE] = 1;
        int first = joint ? DECAY : GAP;
        double[][] covariance = Covariance.of(hessian, free, Arrays.copyOfRange(jacobian, first, SIZE));

        List<Parameter> parameters = new ArrayList<>();
        for (int i = first; i < SIZE; i++) {
            Status held = i == ANGLE ? Status.UNIDENTIFIED : Status.BOUNDARY;
            parameters.add(new Parameter(BwbwgEstimator.NAMES.get(i), values[i],
                    Math.sqrt(covariance[i - first][i - first]), RANGES[i], free[i] ? Status.FREE : held, ROLES[i], 0));
        }
        List<Notice> notices = new ArrayList<>();
        if (DegenerateData.occupied(likelihood.cells) == 1) {
            notices.add(new Notice(Notice.Category.BOUNDARY, "Every row is in one sector, so d and mu cannot be told"
                    + " from beta, and the fit is a plain Weibull there. Check the direction column and its units."));
        } else if (Double.isNaN(parameters.get(RATE - first).standardError())) {
            notices.add(Covariance.SINGULAR);
        }
        Map<String, Integer> choices = new LinkedHashMap<>();
        if (joint) {
            choices.put("alpha", maximum.alpha());
        }
        choices.put("epsilon", maximum.epsilon());
        return new Estimate(m, choices, parameters, covariance, maximum.value(), parameterCount, maximum.converged(),
                notices, details);
    }
}
