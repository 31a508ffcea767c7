package org.bwbwg.internal.mixture;

import static org.bwbwg.internal.mixture.Component.ALPHA;
import static org.bwbwg.internal.mixture.Component.GAP;

import java.util.ArrayList;
import java.util.List;
import org.bwbwg.numerics.DampedNewton;

/** Takes a mixture to a nearby maximum on one table of data. It keeps no state, so threads share it. */
public final class MixtureOptimizer {
    /** The gain, for each row, below which the search tells no two mixtures apart. */
    private static final double ROUGH = 4e-6;
    private static final double FINE = 1e-14;
    private static final double CENTRE = 1e-6;
    /** With a smaller decay w is so flat that alpha does not slide. */
    private static final double FLAT = 0.02;
    private static final int ROUGH_STEPS = 40;
    private static final int TRIAL_STEPS = 14;
    private static final int FINE_STEPS = 150;
    private static final int MOST_RESTARTS = 8;
    /** A climb that gains less log-likelihood than this in hundreds of steps is on a level ridge. */
    private static final double LEVEL = 1e-3;
    private static final int MOST_ROUNDS = 200;
    private static final double NO_RIVAL = Double.NEGATIVE_INFINITY;

    final LogCells data;
    final CollapseGuard guard;
    final double tolerance;

    public MixtureOptimizer(LogCells data, CollapseGuard guard) {
        this.data = data;
        this.guard = guard;
        tolerance = ROUGH * data.total;
    }

    /** Climbs for at most so many steps, with the alphas free to slide between sectors. */
    MixtureCandidate maximizeRelaxed(MixtureCandidate start, int steps) {
        return maximize(start, true, steps, tolerance, NO_RIVAL);
    }

    /** Takes at most so many steps, however little they gain, with the alphas held or sliding. */
    MixtureCandidate improve(MixtureCandidate start, boolean sliding, int steps) {
        return maximize(start, sliding, steps, FINE * data.total, NO_RIVAL);
    }

    /** Tries the other epsilon for each component in turn, with the alphas relaxed. */
    MixtureCandidate searchEpsilons(MixtureCandidate start) {
        MixtureCandidate best = start;
        for (int j = 0; j < best.size(); j++) {
            best = better(best, best.replace(j, best.get(j).flipped()), true);
            for (int third = 1; third < 3 && best.get(j).decay() < FLAT; third++) {
                best = better(best, best.replace(j, best.get(j).plus(ALPHA, third * data.m / 3.0)), true);
            }
        }
        return best;
    }

    /** Puts each alpha on a sector, then moves alphas and flips epsilons one at a time while that gains. */
    public MixtureCandidate searchAlphas(MixtureCandidate start) {
        MixtureCandidate best = maximize(MixtureCandidate.start(start.components().stream()
                .map(part -> part.with(ALPHA, part.sector(data.m))).toList()), false, ROUGH_STEPS, tolerance, NO_RIVAL);
        int moves = 3 * best.size();
        int failures = 0;
        for (int move = 0, rounds = 0; failures < moves && rounds < MOST_ROUNDS * moves; rounds++) {
            Component part = best.get(move / 3);
            Component moved = move % 3 == 2 ? part.flipped() : part.plus(ALPHA, move % 3 == 0 ? 1 : -1);
            MixtureCandidate next = better(best, best.replace(move / 3, moved), false);
            failures = next == best ? failures + 1 : 0;
            // An alpha that gained is pushed on the same way.
            move = next == best || move % 3 == 2 ? (move + 1) % moves : move;
            best = next;
        }
        return best;
    }

    /** Returns a mixture with its value, where it is. */
    MixtureCandidate evaluate(MixtureCandidate start) {
        return maximize(start, false, 0, tolerance, NO_RIVAL);
    }

    /** Climbs to the maximum for the alphas and epsilons as they are, to full precision. */
    public MixtureCandidate finish(MixtureCandidate start) {
        double enough = FINE * data.total;
        MixtureCandidate best = polish(start, enough);
        for (int j = 0; j < best.size(); j++) {
            MixtureCandidate narrowed = narrow(best, j);
            if (narrowed.value() >= best.value() - 1e3 * enough) {
                best = polish(narrowed, enough);
            }
        }
        // A climb cannot land exactly on the disc's centre, which is no bound to it.
        return new MixtureCandidate(best.components().stream().map(part -> part.gap() > 1 - CENTRE ? part.with(GAP, 1) : part)
                .toList(), best.value(), best.converged());
    }

    /** Along a limit of the guard a climb crawls, as that valley is steep and curved. Softer walls let it stride. */
    private MixtureCandidate polish(MixtureCandidate start, double enough) {
        MixtureCandidate best = maximize(start, false, FINE_STEPS, enough, NO_RIVAL);
        for (int restart = 0; restart < MOST_RESTARTS && !best.converged(); restart++) {
            MixtureCandidate next = best;
            for (double share : new double[] {1e-3, 3e-2, 1}) {
                next = new MixtureOptimizer(data, guard.softened(share)).maximize(next, false, FINE_STEPS, enough, NO_RIVAL);
            }
            next = next.value() >= best.value() ? next : maximize(best, false, 3 * FINE_STEPS, enough, NO_RIVAL);
            boolean level = next.value() - best.value() < Math.min(LEVEL, 10 * tolerance);
            best = new MixtureCandidate(next.components(), next.value(), next.converged() || level);
        }
        return best;
    }

    /** Puts a component that is nearly all in one sector wholly there, at q = 0, which a climb only ever nears. */
    private MixtureCandidate narrow(MixtureCandidate mixture, int j) {
        Component part = mixture.get(j);
        ComponentSectors sectors = new ComponentSectors(data);
        sectors.set(part.coordinates(), 0, part.epsilon());
        for (int k = 0; k < data.m; k++) {
            if (sectors.share[k] > 0.99) {
                return evaluate(mixture.replace(j, new Component(part.mass(), k, Component.mostDecay(data.m), 1, 0,
                        part.scale() - sectors.level[k] / sectors.gamma, part.shape(), 1)));
            }
        }
        return MixtureCandidate.start(mixture.components());
    }

    private MixtureCandidate better(MixtureCandidate best, MixtureCandidate start, boolean relaxed) {
        MixtureCandidate trial = maximize(start, relaxed, TRIAL_STEPS, tolerance, best.value());
        if (!(trial.value() > best.value() + tolerance)) {
            return best;
        }
        return trial.converged() ? trial : maximize(trial, relaxed, ROUGH_STEPS, tolerance, NO_RIVAL);
    }

    private MixtureCandidate maximize(MixtureCandidate start, boolean relaxed, int steps, double enough, double rival) {
        int[] epsilons = start.epsilons();
        double[] point = start.point();
        DampedNewton newton = new DampedNewton(new MixtureObjective(data, guard, epsilons, relaxed));
        double value = newton.maximize(point, steps, enough, rival);
        List<Component> reached = new ArrayList<>();
        for (int j = 0; j < epsilons.length; j++) {
            reached.add(Component.read(point, j * Component.SIZE, epsilons[j]));
        }
        return new MixtureCandidate(reached, value, newton.converged());
    }
}
