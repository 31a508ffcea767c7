package org.bwbwg.internal.mixture;

import static org.bwbwg.internal.mixture.Component.ALPHA;
import static org.bwbwg.internal.mixture.Component.DECAY;
import static org.bwbwg.internal.mixture.Component.GAP;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.estimation.CoarseCells;
import org.bwbwg.numerics.DampedNewton;
import org.bwbwg.numerics.Parallel;

/** Takes a mixture to a nearby maximum on one table of data. Threads may share it. */
public final class MixtureOptimizer {
    /** The gain, for each row, below which the search tells no two mixtures apart. */
    private static final double ROUGH = 4e-6;
    /** A move came close if it lost less than this for each row. */
    private static final double CLOSE = 1e-3;
    private static final double FINE = 1e-14;
    private static final double CENTRE = 1e-6;
    /** With a smaller decay a component is broad. */
    private static final double BROAD = 0.7;
    /** With a smaller decay w is so flat that a relaxed alpha does not move. */
    private static final double FLAT = 0.02;
    /** A trial ends when so many times its predicted gain would not win. An alpha that can move may gain more. */
    private static final double HOPE = 2.5;
    private static final double RELAXED_HOPE = 4;
    private static final int FINE_CLASSES = 32;
    private static final int ROUGH_STEPS = 40;
    private static final int TRIAL_STEPS = 14;
    private static final int FINE_STEPS = 150;
    private static final int MOST_RESTARTS = 8;
    /** A run that gains less log-likelihood than this in hundreds of steps is on a level ridge. */
    private static final double LEVEL = 1e-3;
    private static final int MOST_ROUNDS = 200;
    /** The workspaces of larger tables are not kept: they take much memory, and little of the time. */
    private static final int MOST_KEPT_CELLS = 5000;
    private static final double NO_RIVAL = Double.NEGATIVE_INFINITY;

    final LogCells data;
    final CollapseGuard guard;
    final double tolerance;
    /** By size: the workspaces that no run is using. Making one costs as much as a step. */
    private final Map<Integer, Queue<Climber>> idle = new ConcurrentHashMap<>();

    private record Climber(MixtureObjective objective, DampedNewton newton) {
    }

    public MixtureOptimizer(LogCells data, CollapseGuard guard) {
        this.data = data;
        this.guard = guard;
        tolerance = ROUGH * data.total;
    }

    /** Takes at most so many steps, with the alphas relaxed to real numbers. */
    MixtureCandidate maximizeRelaxed(MixtureCandidate start, int steps) {
        return maximize(start, true, steps, tolerance, NO_RIVAL);
    }

    /** Takes at most so many steps, however little they gain, with the alphas held or relaxed. */
    MixtureCandidate improve(MixtureCandidate start, boolean relaxed, int steps) {
        return maximize(start, relaxed, steps, FINE * data.total, NO_RIVAL);
    }

    /** Tries the other epsilon for each component in turn, with the alphas relaxed. */
    MixtureCandidate searchEpsilons(MixtureCandidate start) {
        MixtureCandidate best = start;
        for (int j = 0; j < best.size(); j++) {
            best = better(best, best.flip(j), true);
            for (int third = 1; third < 3 && best.get(j).decay() < FLAT; third++) {
                best = better(best, best.replace(j, best.get(j).plus(ALPHA, third * data.m / 3.0)), true);
            }
        }
        return best;
    }

    /** Returns the optimiser for another table of the same data, with a share of the guard's penalty. */
    MixtureOptimizer on(Cells table, double guardShare) {
        return new MixtureOptimizer(table == data.cells ? data : new LogCells(table), guard.softened(guardShare));
    }

    /** Returns the optimiser for a table that keeps every sector, and is nearly as good as the data. */
    MixtureOptimizer fine() {
        return data.quick() ? this : on(CoarseCells.of(data.cells, data.m, FINE_CLASSES), 1);
    }

    /** Puts each alpha on its nearest sector, and maximises with them held there. */
    MixtureCandidate wholeAlphas(MixtureCandidate start) {
        return wholeAlphas(start, NO_RIVAL);
    }

    /** Does the same, but stops early where the value will not reach {@code rival}. */
    MixtureCandidate wholeAlphas(MixtureCandidate start, double rival) {
        List<Component> parts = start.components().stream().map(part -> part.with(ALPHA, part.sector(data.m))).toList();
        return maximize(MixtureCandidate.start(parts), false, ROUGH_STEPS, tolerance, rival);
    }

    /** Puts each alpha on its nearest sector, and then tries {@link #otherRoundings}. */
    MixtureCandidate roundAlphas(MixtureCandidate relaxed) {
        return otherRoundings(wholeAlphas(relaxed), relaxed);
    }

    /** Tries the other neighbour of each alpha that was not close to a sector while it was relaxed. */
    MixtureCandidate otherRoundings(MixtureCandidate nearest, MixtureCandidate relaxed) {
        MixtureCandidate best = nearest;
        for (int j = 0; j < best.size(); j++) {
            double off = relaxed.get(j).alpha() - Math.round(relaxed.get(j).alpha());
            if (Math.abs(off) > 0.15) {
                best = better(best, best.replace(j, best.get(j).plus(ALPHA, Math.signum(off))), false);
            }
        }
        return best;
    }

    /**
     * As {@link #searchAlphas}, after trying the alpha of each broad component all round the circle. Such an alpha
     * marks a low cusp, which can sit on any of several sectors.
     */
    MixtureCandidate searchAround(MixtureCandidate start, int mostPlaces) {
        MixtureCandidate best = start;
        int places = Math.min(data.m, mostPlaces);
        for (int j = 0; j < start.size(); j++) {
            best = best.get(j).decay() < BROAD ? bestPlace(best, j, places) : best;
        }
        return searchAlphas(best);
    }

    private MixtureCandidate bestPlace(MixtureCandidate from, int j, int places) {
        Component part = from.get(j);
        return Collections.max(Parallel.map(places, place -> {
            Component moved = part.plus(ALPHA, Math.rint((double) place * data.m / places));
            // Beyond a quarter turn the old w would fit worse than none.
            boolean far = 4 * Math.min(place, places - place) > places;
            return place == 0 ? from
                    : better(from, from.replace(j, moved.with(DECAY, part.decay() * (far ? 0.2 : 0.8))), false);
        }), Comparator.comparingDouble(MixtureCandidate::value));
    }

    /**
     * Puts each alpha on a sector, then moves alphas and flips epsilons one at a time while that gains. After a gain,
     * the moves of the other components are tried again only if they had come close.
     */
    MixtureCandidate searchAlphas(MixtureCandidate start) {
        MixtureCandidate best = wholeAlphas(start);
        int moves = 3 * best.size();
        boolean[] tried = new boolean[moves];
        boolean[] close = new boolean[moves];
        for (int move = 0, idle = 0, turns = 0; idle < moves && turns < MOST_ROUNDS * moves; turns++) {
            int j = move / 3;
            if (!tried[move]) {
                Component moved = best.get(j).neighbours().get(move % 3);
                MixtureCandidate trial = trial(best, best.replace(j, moved), false);
                tried[move] = true;
                close[move] = trial.value() > best.value() - CLOSE * data.total;
                if (trial.value() > best.value() + tolerance) {
                    best = trial;
                    for (int other = 0; other < moves; other++) {
                        tried[other] &= other / 3 != j && !close[other];
                    }
                    // The way back is known to lose, and an alpha that gained is pushed on the same way.
                    tried[move % 3 == 2 ? move : 3 * j + 1 - move % 3] = true;
                    idle = 0;
                    continue;
                }
            }
            idle++;
            move = (move + 1) % moves;
        }
        return best;
    }

    /** Returns the components of a maximum whose neighbouring alphas or other epsilon come within a gap of it. */
    double[] openComponents(MixtureCandidate maximum, double gap) {
        MixtureCandidate here = wholeAlphas(maximum);
        double close = here.value() - gap;
        List<Boolean> open = Parallel.map(here.size(), j -> here.get(j).neighbours().stream().anyMatch(
                other -> maximize(here.replace(j, other), false, TRIAL_STEPS, tolerance, close).value() > close));
        return IntStream.range(0, open.size()).filter(open::get).asDoubleStream().toArray();
    }

    /** Returns a mixture with its value, where it is. */
    MixtureCandidate evaluate(MixtureCandidate start) {
        return maximize(start, false, 0, tolerance, NO_RIVAL);
    }

    /** Finds the maximum for the alphas and epsilons as they are, to full precision. */
    public MixtureCandidate finish(MixtureCandidate start) {
        double enough = FINE * data.total;
        MixtureCandidate best = polish(start, enough);
        for (int j = 0; j < best.size(); j++) {
            MixtureCandidate narrowed = narrow(best, j);
            if (narrowed.value() >= best.value() - 1e3 * enough) {
                best = polish(narrowed, enough);
            }
        }
        // The disc's centre is no bound, so Newton's method only comes near it.
        List<Component> parts = best.components().stream()
                .map(part -> part.gap() > 1 - CENTRE ? part.with(GAP, 1) : part).toList();
        return new MixtureCandidate(parts, best.value(), best.converged());
    }

    /** Steps along a limit of the guard are short. If they do not converge, the penalty is raised in stages. */
    private MixtureCandidate polish(MixtureCandidate start, double enough) {
        MixtureCandidate best = maximize(start, false, FINE_STEPS, enough, NO_RIVAL);
        for (int restart = 0; restart < MOST_RESTARTS && !best.converged(); restart++) {
            MixtureCandidate next = best;
            for (double share : new double[] {1e-3, 3e-2, 1}) {
                next = on(data.cells, share).maximize(next, false, FINE_STEPS, enough, NO_RIVAL);
            }
            next = next.value() >= best.value() ? next : maximize(best, false, 3 * FINE_STEPS, enough, NO_RIVAL);
            boolean level = next.value() - best.value() < Math.min(LEVEL, 10 * tolerance);
            best = new MixtureCandidate(next.components(), next.value(), next.converged() || level);
        }
        return best;
    }

    /** Puts a component that is nearly all in one sector wholly there, at q = 0, which steps only approach. */
    private MixtureCandidate narrow(MixtureCandidate mixture, int j) {
        Component part = mixture.get(j);
        ComponentSectors sectors = new ComponentSectors(data);
        sectors.set(part.coordinates(), 0, part.epsilon());
        for (int k = 0; k < data.m; k++) {
            if (sectors.share[k] > 0.99) {
                return evaluate(mixture.replace(j, new Component(part.mass(), k, Component.mostDecay(data.m), 1, 0,
                        part.scale() - Math.log(sectors.factor.h[k]) / sectors.gamma, part.shape(), 1)));
            }
        }
        return MixtureCandidate.start(mixture.components());
    }

    private MixtureCandidate better(MixtureCandidate best, MixtureCandidate start, boolean relaxed) {
        MixtureCandidate trial = trial(best, start, relaxed);
        return trial.value() > best.value() + tolerance ? trial : best;
    }

    /** Maximises from a start, but gives up once it will not beat the best. */
    private MixtureCandidate trial(MixtureCandidate best, MixtureCandidate start, boolean relaxed) {
        MixtureCandidate trial = maximize(start, relaxed, TRIAL_STEPS, tolerance, best.value());
        return trial.converged() || !(trial.value() > best.value() + tolerance) ? trial
                : maximize(trial, relaxed, ROUGH_STEPS, tolerance, NO_RIVAL);
    }

    private MixtureCandidate maximize(MixtureCandidate start, boolean relaxed, int steps, double enough, double rival) {
        int[] epsilons = start.epsilons();
        double[] point = start.point();
        Queue<Climber> spare = idle.computeIfAbsent(epsilons.length, size -> new ConcurrentLinkedQueue<>());
        Climber climber = spare.poll();
        if (climber == null) {
            MixtureObjective objective = new MixtureObjective(data, guard, epsilons, relaxed);
            climber = new Climber(objective, new DampedNewton(objective));
        }
        climber.objective().reuse(epsilons, relaxed, steps > 0 && enough >= tolerance);
        DampedNewton newton = climber.newton();
        double value = rival == NO_RIVAL ? newton.maximize(point, steps, enough, rival)
                : newton.maximizeNearby(point, steps, enough, rival, relaxed ? RELAXED_HOPE : HOPE);
        List<Component> reached = new ArrayList<>();
        for (int j = 0; j < epsilons.length; j++) {
            reached.add(Component.read(point, j * Component.SIZE, epsilons[j]));
        }
        MixtureCandidate found = new MixtureCandidate(reached, value, newton.converged());
        if (data.cells.size() <= MOST_KEPT_CELLS) {
            spare.add(climber);
        }
        return found;
    }
}
