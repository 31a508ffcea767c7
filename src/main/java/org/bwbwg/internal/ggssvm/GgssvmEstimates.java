package org.bwbwg.internal.ggssvm;

import static org.bwbwg.internal.ggssvm.GgssvmTerms.KAPPA;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.LAMBDA;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.MU;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.POWER;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.RATE;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.SHAPE;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.SIZE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bwbwg.data.Cells;
import org.bwbwg.data.NoFitException;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Parameter;
import org.bwbwg.fit.Parameter.Range;
import org.bwbwg.fit.Parameter.Role;
import org.bwbwg.fit.Parameter.Status;
import org.bwbwg.fit.Rival;
import org.bwbwg.internal.estimation.Covariance;
import org.bwbwg.internal.estimation.DegenerateData;
import org.bwbwg.internal.estimation.OpenClass;
import org.bwbwg.internal.ggssvm.GgssvmSearch.LocalMaximum;

/** Fits JW, WeiSSVM or GGSSVM, and describes the maximum in the model's parameters, with boundaries and covariance. */
public final class GgssvmEstimates {
    private static final String[] NAMES = {"mu", "kappa", "lambda", "beta", "gamma", "a"};
    private static final Range[] RANGES = {Range.ANGLE, Range.DEPENDENCE, Range.SIGNED, Range.POSITIVE,
        Range.POSITIVE, Range.POSITIVE};
    private static final Role[] ROLES = {Role.PHASE, Role.CONCENTRATION, Role.SKEWNESS, Role.SCALE, Role.SHAPE,
        Role.OTHER};
    /** &kappa; = 0 is no bound, so Newton's method only comes near it. This close counts as 0. */
    private static final double CENTRE = 1e-7;
    /** Past this concentration the likelihood is too flat for the search to reach its bound. */
    private static final double CONCENTRATED = 11;

    private final GgssvmLikelihood likelihood;
    private final double[] point;
    private final boolean[] free = new boolean[SIZE];
    private final List<Notice> notices = new ArrayList<>();

    private GgssvmEstimates(GgssvmLikelihood likelihood, double[] point) {
        this.likelihood = likelihood;
        this.point = point;
    }

    public static Estimate of(Rival model, Cells cells) {
        int[] reported = model == Rival.JW ? new int[] {MU, KAPPA, RATE}
                : IntStream.range(0, model == Rival.WEISSVM ? POWER : SIZE).toArray();
        DegenerateData.check(cells, reported.length + 1);
        GgssvmSearch search = new GgssvmSearch(cells);
        LocalMaximum maximum = switch (model.name()) {
            case "jw" -> search.jw();
            case "weissvm" -> search.weissvm();
            default -> search.ggssvm();
        };
        GgssvmEstimates estimates = new GgssvmEstimates(search.exact, maximum.point().clone());
        return OpenClass.checked(model, estimates.describe(cells.m(), maximum, reported), cells);
    }

    private Estimate describe(int m, LocalMaximum maximum, int[] reported) {
        for (int i : reported) {
            free[i] = true;
        }
        findDirectionBoundaries();
        findShapeBoundaries();
        double gamma = GgssvmLikelihood.gamma(point);
        double eta = GgssvmLikelihood.eta(point);
        double beta = Math.exp(eta / gamma - likelihood.data.logScale());
        if (!Double.isFinite(maximum.value()) || !(beta > 0 && Double.isFinite(beta))) {
            throw new NoFitException("This model's likelihood has no maximum at a finite beta. Check x for"
                    + " stray codes, and that calm, resolution and x_upper describe it.");
        }
        double[] values = {point[MU], GgssvmLikelihood.kappa(point), point[LAMBDA], beta, gamma,
            gamma * GgssvmLikelihood.ratio(point)};
        double[][] jacobian = new double[reported.length][SIZE];
        for (int j = 0; j < reported.length; j++) {
            int i = reported[j];
            jacobian[j][i] = i < RATE ? 1 : gamma;
            if (i == RATE) {
                jacobian[j][RATE] = beta / gamma;
                jacobian[j][SHAPE] = -beta * eta / gamma;
            }
        }
        double[][] covariance = Covariance.of(hessian(reported.length < SIZE), free, jacobian);
        List<Parameter> parameters = new ArrayList<>();
        for (int j = 0; j < reported.length; j++) {
            int i = reported[j];
            Status held = i == MU ? Status.UNIDENTIFIED : Status.BOUNDARY;
            parameters.add(new Parameter(NAMES[i], values[i], Math.sqrt(covariance[j][j]), RANGES[i],
                    free[i] ? Status.FREE : held, ROLES[i], 0));
            if (i == RATE && Double.isNaN(covariance[j][j])) {
                notices.add(Covariance.SINGULAR);
            }
        }
        return new Estimate(m, Map.of(), parameters, covariance, maximum.value(), reported.length, maximum.converged(),
                notices, Map.of());
    }

    /** Returns the Hessian in the model's own parameters; where a is tied to &gamma;, that of the two moving as one. */
    private double[] hessian(boolean tied) {
        likelihood.evaluate(point);
        double[] hessian = likelihood.terms.hessian;
        if (tied) {
            for (int i = 0; i <= SHAPE; i++) {
                hessian[SHAPE * SIZE + i] += hessian[POWER * SIZE + i];
            }
            hessian[SHAPE * SIZE + SHAPE] += hessian[POWER * SIZE + SHAPE] + hessian[POWER * SIZE + POWER];
        }
        return hessian;
    }

    private void findDirectionBoundaries() {
        free[LAMBDA] &= Math.abs(point[LAMBDA]) < 1;
        if (point[KAPPA] < CENTRE) {
            point[KAPPA] = 0;
            free[KAPPA] = false;
            if (Math.abs(point[LAMBDA]) < CENTRE) {
                point[LAMBDA] = 0;
                point[MU] = 0;
                free[MU] = false;
            }
        } else if (point[KAPPA] > CONCENTRATED) {
            free[KAPPA] = false;
            warn("The likelihood keeps rising as kappa grows without bound. kappa is given where the rise has all but"
                    + " ended, and its value means nothing by itself.");
        }
        if (likelihood.data.arcs().size() <= 2) {
            warn("The rows lie in only one or two sectors, too few to tell this model's parameters apart. Check the"
                    + " direction column and its units, or use more sectors.");
        }
    }

    private void findShapeBoundaries() {
        if (point[POWER] == likelihood.highest[POWER]) {
            free[POWER] = false;
            warn("The likelihood keeps rising towards the GGSSVM's lognormal limit, where a and beta are infinite and"
                    + " gamma is 0. The fit stops on that ridge while beta is still a finite number, so its"
                    + " log-likelihood is a little below the limit's. Use the fitted distribution, not these"
                    + " estimates.");
        } else if (point[POWER] == likelihood.lowest[POWER]) {
            // Above a calm threshold the ridge may instead be that of a falling to 0 beside an ordinary gamma.
            free[GgssvmLikelihood.gamma(point) * likelihood.data.spread() > 10 ? SHAPE : POWER] = false;
            warn("The likelihood keeps rising as a / gamma falls to 0, where x follows a power law up to a sharp limit."
                    + " The fit stops at a / gamma = 0.01. This is common with few rows; prefer the model weissvm.");
        } else if (point[SHAPE] == likelihood.lowest[SHAPE]) {
            free[SHAPE] = false;
            warn("The likelihood keeps rising as gamma falls to 0, so the fit stops just short of that. The tail of x"
                    + " is too heavy for this model: check x for stray codes, and the value of calm.");
        }
    }

    private void warn(String message) {
        notices.add(new Notice(Notice.Category.BOUNDARY, message));
    }
}
