package org.bwbwg.internal.mixture;

import static org.bwbwg.internal.mixture.Component.MASS;
import static org.bwbwg.internal.mixture.Component.SIZE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Parameter;
import org.bwbwg.fit.Parameter.Range;
import org.bwbwg.fit.Parameter.Role;
import org.bwbwg.fit.Parameter.Status;
import org.bwbwg.internal.estimation.Covariance;
import org.bwbwg.internal.estimation.DegenerateData;
import org.bwbwg.internal.estimation.OpenClass;
import org.bwbwg.numerics.Logs;
import org.bwbwg.numerics.Text;

/** Turns the end of a mixture's search into the paper's parameters, with their boundaries and covariance. */
public final class MixtureEstimates {
    /** The detail that lists the components, from 0, for which another alpha or epsilon is nearly as likely. */
    public static final String OPEN_COMPONENTS = "open_components";
    /** Each component's continuous parameters, in the order in which they are reported. */
    public static final List<String> NAMES = List.of("weight", "q", "d", "mu", "beta", "gamma");

    public static final Range[] RANGES = {Range.SHARE, Range.DECAY, Range.DEPENDENCE, Range.ANGLE, Range.POSITIVE,
        Range.POSITIVE};
    public static final Role[] ROLES = {Role.SHARE, Role.DECAY, Role.DEPENDENCE, Role.PHASE, Role.SCALE, Role.SHAPE};
    /** A component with less than this share of the rows has none. */
    private static final double EMPTY = 1e-9;

    private final MixtureCandidate mixture;
    private final Cells cells;
    private final CollapseGuard guard;
    private final double[] point;
    private final double[] hessian;
    private final MixtureObjective objective;
    private final double[] weights;
    private final boolean[] free;
    private final double[][] jacobian;
    private final double[] values;
    private final Status[] statuses;
    private final List<Notice> notices = new ArrayList<>();
    private final List<Integer> collapsing = new ArrayList<>();
    private final List<Integer> escaping = new ArrayList<>();
    private double logLikelihood;

    private MixtureEstimates(MixtureOptimizer optimizer, MixtureCandidate mixture) {
        this.mixture = mixture;
        cells = optimizer.data.cells;
        guard = optimizer.guard;
        point = MixtureCandidate.start(mixture.components()).point();
        hessian = new double[point.length * point.length];
        objective = new MixtureObjective(optimizer.data, guard, mixture.epsilons(), false);
        logLikelihood = objective.evaluate(point, new double[point.length], hessian);
        weights = Logs.shares(mixture.components().stream().mapToDouble(part -> logWeight(part, cells)).toArray());
        free = new boolean[point.length];
        values = new double[NAMES.size() * mixture.size()];
        statuses = new Status[values.length];
        jacobian = new double[values.length][point.length];
    }

    /** Describes a maximum, with its components in the order they have. */
    public static Estimate of(MixtureOptimizer optimizer, MixtureCandidate mixture) {
        return new MixtureEstimates(optimizer, mixture).estimate();
    }

    /** Returns the same mixture with its heaviest component first. */
    public static MixtureCandidate sorted(MixtureCandidate mixture, Cells cells) {
        Comparator<Component> heaviestFirst = Comparator.comparingDouble(part -> -logWeight(part, cells));
        return new MixtureCandidate(mixture.components().stream().sorted(heaviestFirst).toList(),
                mixture.value(), mixture.converged());
    }

    /** Writes a single fit as a mixture of one component. */
    public static Estimate ofSingle(Estimate single) {
        List<Parameter> parameters = new ArrayList<>();
        parameters.add(new Parameter("weight_1", 1, Double.NaN, Range.SHARE, Status.BOUNDARY, Role.SHARE, 0));
        double[][] covariance = new double[NAMES.size()][NAMES.size()];
        Arrays.fill(covariance[0], Double.NaN);
        for (Parameter own : single.parameters()) {
            int row = parameters.size();
            covariance[row][0] = Double.NaN;
            System.arraycopy(single.covariance()[row - 1], 0, covariance[row], 1, NAMES.size() - 1);
            parameters.add(new Parameter(own.name() + "_1", own.estimate(), own.standardError(), own.range(),
                    own.status(), own.role(), 0));
        }
        Map<String, Integer> choices = new LinkedHashMap<>();
        single.choices().forEach((name, value) -> choices.put(name + "_1", value));
        return new Estimate(single.m(), choices, parameters, covariance, single.logLikelihood(), parameterCount(1),
                single.converged(), single.notices(), Map.of());
    }

    /** Returns the number of parameters that AIC and BIC count. */
    public static int parameterCount(int components) {
        return SIZE * components - 1;
    }

    /** A component's weight counts its rows below the truncation point too. */
    private static double logWeight(Component part, Cells cells) {
        return part.mass() - (cells.truncation() > 0 ? part.law(cells.m()).magnitude().logSurvival(cells.truncation())
                : 0);
    }

    private Estimate estimate() {
        Map<String, Integer> choices = new LinkedHashMap<>();
        for (int j = 0; j < mixture.size(); j++) {
            choices.put("alpha_" + (j + 1), mixture.get(j).sector(cells.m()));
            choices.put("epsilon_" + (j + 1), mixture.get(j).epsilon());
            describe(j);
        }
        double[][] covariance = Covariance.of(hessian, free, jacobian);
        List<Parameter> parameters = new ArrayList<>();
        boolean singular = false;
        for (int i = 0; i < values.length; i++) {
            int own = i % NAMES.size();
            parameters.add(new Parameter(NAMES.get(own) + "_" + (i / NAMES.size() + 1), values[i],
                    Math.sqrt(covariance[i][i]), RANGES[own], statuses[i], ROLES[own], i / NAMES.size()));
            singular |= statuses[i] == Status.FREE && Double.isNaN(covariance[i][i]);
        }
        if (DegenerateData.occupied(cells) == 1) {
            notices.add(new Notice(Notice.Category.BOUNDARY, "Every row is in one sector, so d and mu cannot be told"
                    + " from beta, and each component is a plain Weibull. Check the direction column and its units."));
        }
        if (!collapsing.isEmpty()) {
            notices.add(guardNotice(collapsing, "collapsing on one value of x, so the guard sets gamma or beta there"
                    + " and the data do not. " + (cells.intervals() ? "Try" : "If x is rounded, give its resolution;"
                    + " or try") + " fewer components."));
        }
        if (!escaping.isEmpty()) {
            notices.add(guardNotice(escaping, "escaping into the open class above " + Text.plain(OpenClass.edge(cells))
                    + ", or ending abruptly in it. The data say nothing of how far those rows reach, so the guard sets"
                    + " the tail, and with it part of the mean and the power. Give that class a finite x_upper, or use"
                    + " fewer components."));
        }
        if (singular) {
            notices.add(new Notice(Notice.Category.BOUNDARY, "The data cannot tell all the parameters of "
                    + mixture.size() + " components apart, so there are no standard errors. Try fewer components."));
        }
        return new Estimate(cells.m(), choices, parameters, covariance, logLikelihood, parameterCount(mixture.size()),
                mixture.converged(), notices, Map.of());
    }

    private void describe(int j) {
        int at = j * SIZE;
        int row = j * NAMES.size();
        ComponentParameters own = new ComponentParameters(mixture.get(j), objective.sectors[j], guard);
        logLikelihood += own.penalty;
        if (own.collapsing) {
            collapsing.add(j + 1);
        }
        if (own.escaping) {
            escaping.add(j + 1);
        }
        System.arraycopy(own.free, 0, free, at, SIZE);
        free[at + MASS] = true;
        values[row] = weights[j];
        statuses[row] = Status.FREE;
        for (int l = 0; l < mixture.size(); l++) {
            for (int i = 0; i < SIZE; i++) {
                jacobian[row][l * SIZE + i] = weights[j] * ((l == j ? 1 : 0) - weights[l])
                        * (i == MASS ? 1 : -objective.sectors[l].visibleSlope[i]);
            }
        }
        for (int i = 0; i < ComponentParameters.COUNT; i++) {
            values[row + 1 + i] = own.values[i];
            statuses[row + 1 + i] = own.statuses[i];
            System.arraycopy(own.jacobian[i], 0, jacobian[row + 1 + i], at, SIZE);
        }
        if (Math.exp(point[at + MASS]) < EMPTY) {
            Arrays.fill(free, at, at + SIZE, false);
            Arrays.fill(jacobian[row], 0);
            Arrays.fill(statuses, row, row + NAMES.size(), Status.UNIDENTIFIED);
            statuses[row] = Status.BOUNDARY;
            notices.add(new Notice(Notice.Category.BOUNDARY, "Component " + (j + 1)
                    + " has no rows left, so fewer components fit as well."));
        }
    }

    private static Notice guardNotice(List<Integer> guarded, String rest) {
        String list = guarded.toString().replaceAll("[\\[\\]]", "").replaceFirst(", (\\d+)$", " and $1");
        return new Notice(Notice.Category.BOUNDARY, (guarded.size() == 1 ? "Component " + list + " sits"
                : "Components " + list + " sit") + " on the guard that keeps a component from " + rest);
    }
}
