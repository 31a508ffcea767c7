package org.bwbwg.internal.mixture;

import static org.bwbwg.internal.mixture.Component.ALPHA;
import static org.bwbwg.internal.mixture.Component.DECAY;
import static org.bwbwg.internal.mixture.Component.MASS;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.distribution.DependenceFactor;
import org.bwbwg.internal.estimation.UnitDisc;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Logs;

/** Draws the mixtures from which a search starts: a known one with a component split, added, dropped or changed. */
public final class MixtureStarts {
    /** The share of starts that split a component; the others add one. */
    private static final double SPLIT_SHARE = 0.5;
    /** The share of new components that start at d = 0. */
    private static final double INDEPENDENT_SHARE = 0.2;
    /** How many new components a {@link ScoreScreen} chooses from. */
    private static final int CANDIDATES = 20;

    private final Cells cells;
    private final CollapseGuard guard;
    private final SplittableRandom random;

    public MixtureStarts(Cells cells, CollapseGuard guard, SplittableRandom random) {
        this.cells = cells;
        this.guard = guard;
        this.random = random;
    }

    /** Returns a mixture with one component more. */
    public MixtureCandidate grow(MixtureCandidate mixture) {
        return random.nextDouble() < SPLIT_SHARE ? split(mixture) : add(mixture);
    }

    /** Returns a mixture with one component fewer: one is dropped, and the nearest other takes over its rows. */
    public MixtureCandidate shrink(MixtureCandidate mixture, int dropped) {
        Component gone = mixture.get(dropped);
        MixtureCandidate rest = mixture.replace(dropped);
        int nearest = 0;
        for (int j = 1; j < rest.size(); j++) {
            nearest = distance(gone, rest.get(j)) < distance(gone, rest.get(nearest)) ? j : nearest;
        }
        int at = nearest < dropped ? nearest : nearest + 1;
        Component heir = mixture.get(at);
        return mixture.replace(at, heir.with(MASS, Logs.add(heir.mass(), gone.mass()))).replace(dropped);
    }

    private double distance(Component one, Component other) {
        double turn = Circle.difference(Circle.TURN * (one.alpha() - other.alpha()) / cells.m(), 0);
        return Math.hypot(turn, one.scale() - other.scale());
    }

    /** Parts a component in direction, in magnitude or in both. Heavier ones are picked more often. */
    MixtureCandidate split(MixtureCandidate mixture) {
        int j = 0;
        for (double left = random.nextDouble(); j < mixture.size() - 1; j++) {
            left -= (Math.exp(mixture.get(j).mass()) + 1.0 / mixture.size()) / 2;
            if (left < 0) {
                break;
            }
        }
        Component whole = mixture.get(j);
        double axis = random.nextDouble(Circle.TURN);
        double turn = Math.cos(axis) * cells.m() / (4 * Math.exp(whole.decay() / 2));
        double stretch = Math.sin(axis) * 0.7 / Math.exp(whole.shape());
        Component second = half(whole, -turn, -stretch);
        return mixture.replace(j, half(whole, turn, stretch), random.nextBoolean() ? second : second.flipped());
    }

    private Component half(Component whole, double turn, double stretch) {
        double decay = Math.min(whole.decay() + 0.5, Component.mostDecay(cells.m()));
        return guard.clamp(new Component(whole.mass() - Logs.LOG_2, whole.alpha() + turn, decay,
                Math.max(whole.gap(), 0.2), whole.angle(), whole.scale() + stretch, whole.shape() + 0.15,
                whole.epsilon()));
    }

    MixtureCandidate add(MixtureCandidate mixture) {
        return mixture.plus(draw(mixture));
    }

    /** Returns the mixture with the most promising of some new components. */
    MixtureCandidate addBest(MixtureCandidate mixture, ScoreScreen screen) {
        List<Component> candidates = new ArrayList<>();
        for (int i = 0; i < CANDIDATES; i++) {
            candidates.add(draw(mixture));
        }
        return mixture.plus(screen.best(candidates));
    }

    /** Returns the mixture with the d, mu and epsilon of two components exchanged. */
    MixtureCandidate exchange(MixtureCandidate mixture) {
        int j = random.nextInt(mixture.size());
        int l = (j + 1 + random.nextInt(mixture.size() - 1)) % mixture.size();
        Component one = mixture.get(j);
        Component other = mixture.get(l);
        return mixture.replace(j, withDependence(one, other.gap(), other.angle(), other.epsilon()))
                .replace(l, withDependence(other, one.gap(), one.angle(), one.epsilon()));
    }

    /** Returns the mixture with the alpha of its broadest component drawn anew. Such an alpha marks only a low cusp. */
    MixtureCandidate moveBroad(MixtureCandidate mixture) {
        int j = 0;
        for (int l = 1; l < mixture.size(); l++) {
            j = mixture.get(l).decay() < mixture.get(j).decay() ? l : j;
        }
        Component broad = mixture.get(j);
        return mixture.replace(j, broad.with(ALPHA, random.nextDouble(cells.m())).with(DECAY, broad.decay() / 2));
    }

    /** Returns the mixture with one component's d, mu and epsilon drawn anew. */
    MixtureCandidate redraw(MixtureCandidate mixture) {
        int j = random.nextInt(mixture.size());
        return mixture.replace(j, withRandomDependence(mixture.get(j)));
    }

    /** Components of real records mostly depend strongly on direction, often with a second lobe, so d is large. */
    private Component withRandomDependence(Component part) {
        return withDependence(part, Math.exp(-random.nextDouble(0.5, 3.5)), random.nextDouble(Circle.TURN),
                random.nextInt(3) > 0 ? 1 : -1);
    }

    /** Gives a component other values of d, mu and epsilon, and keeps its scale in the sector alpha. */
    private Component withDependence(Component part, double gap, double angle, int epsilon) {
        double inside = Math.max(gap, 0.02);
        double theta = Circle.TURN * part.alpha() / cells.m();
        double before = DependenceFactor.log(UnitDisc.d(Math.max(part.gap(), 0.02)),
                Circle.difference(theta, part.angle()), part.epsilon());
        double after = DependenceFactor.log(UnitDisc.d(inside), Circle.difference(theta, angle), epsilon);
        return guard.clamp(new Component(part.mass(), part.alpha(), part.decay(), inside, angle,
                part.scale() + (after - before) / Math.exp(part.shape()), part.shape(), epsilon));
    }

    /** Draws a small component at a cell: half the time by its rows, else any cell alike, to reach the tails. */
    private Component draw(MixtureCandidate mixture) {
        int cell = random.nextInt(cells.size());
        if (random.nextBoolean()) {
            cell = 0;
            for (double left = random.nextDouble(cells.total()) - cells.weight(0); left > 0 && cell < cells.size() - 1;
                    left -= cells.weight(cell)) {
                cell++;
            }
        }
        int sector = 0;
        while (cells.start(sector + 1) <= cell) {
            sector++;
        }
        double shape = 0;
        for (Component part : mixture.components()) {
            shape += Math.exp(part.mass()) * part.shape();
        }
        Component fresh = new Component(Math.log(random.nextDouble(0.1, 0.6) / (mixture.size() + 1)), sector,
                Math.min(random.nextDouble(0.3, 4), Component.mostDecay(cells.m())), 1, 0,
                Math.log(cells.typical(cell)), shape + random.nextDouble(-0.1, 0.8), random.nextBoolean() ? 1 : -1);
        return random.nextDouble() < INDEPENDENT_SHARE ? guard.clamp(fresh) : withRandomDependence(fresh);
    }
}
