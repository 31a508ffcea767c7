package org.bwbwg.internal.mixture;

import static org.bwbwg.internal.mixture.Component.GAP;
import static org.bwbwg.internal.mixture.Component.MASS;
import static org.bwbwg.internal.mixture.Component.SCALE;
import static org.bwbwg.internal.mixture.Component.SHAPE;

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
        int nearest = nearest(gone, mixture.replace(dropped));
        int at = nearest < dropped ? nearest : nearest + 1;
        Component heir = mixture.get(at);
        return mixture.replace(at, heir.with(MASS, Logs.add(heir.mass(), gone.mass()))).replace(dropped);
    }

    /** Returns the mixture with a component from elsewhere in the place of the one most like it. */
    MixtureCandidate borrow(MixtureCandidate mixture, Component other) {
        return mixture.replace(nearest(other, mixture), other);
    }

    private int nearest(Component to, MixtureCandidate among) {
        int nearest = 0;
        for (int j = 1; j < among.size(); j++) {
            nearest = distance(to, among.get(j)) < distance(to, among.get(nearest)) ? j : nearest;
        }
        return nearest;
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

    /**
     * Returns the mixture with a light component on a cell that has more rows than it expects. The cell is drawn by the
     * square of its deviance. The component is narrow in direction, or else in x, to suit rows heaped on one value.
     */
    MixtureCandidate patch(MixtureCandidate mixture, double[] expected) {
        double[] running = new double[expected.length];
        double sum = 0;
        for (int i = 0; i < expected.length; i++) {
            double rows = cells.weight(i);
            double deviance = rows * Math.log(rows / (expected[i] + Double.MIN_NORMAL)) - rows + expected[i];
            sum += rows > expected[i] ? deviance * deviance : 0;
            running[i] = sum;
        }
        double drawn = sum * random.nextDouble();
        int cell = 0;
        while (running[cell] < drawn) {
            cell++;
        }
        double share = random.nextDouble(1, 6) * Math.max(1, cells.weight(cell) - expected[cell]) / cells.total();
        if (random.nextBoolean()) {
            return mixture.plus(at(cell, mixture, Math.log(share), random.nextDouble(2.5, 4.5)));
        }
        Component heap = at(cell, mixture, Math.log(Math.min(0.3, 3 * share)), random.nextDouble(1.5));
        return mixture.plus(guard.clamp(heap.with(GAP, 1).with(SCALE, Math.log(cells.typical(cell)))
                .plus(SHAPE, random.nextDouble(0.7, 2))));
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
        return at(cell, mixture, Math.log(random.nextDouble(0.1, 0.6) / (mixture.size() + 1)),
                random.nextDouble(0.3, 4));
    }

    /** Draws the rest of a component that is centred on a cell. */
    private Component at(int cell, MixtureCandidate mixture, double mass, double decay) {
        int sector = 0;
        while (cells.start(sector + 1) <= cell) {
            sector++;
        }
        double shape = 0;
        for (Component part : mixture.components()) {
            shape += Math.exp(part.mass()) * part.shape();
        }
        Component fresh = new Component(mass, sector, Math.min(decay, Component.mostDecay(cells.m())), 1, 0,
                Math.log(cells.typical(cell)), shape + random.nextDouble(-0.1, 0.8), random.nextBoolean() ? 1 : -1);
        return random.nextDouble() < INDEPENDENT_SHARE ? guard.clamp(fresh) : withRandomDependence(fresh);
    }
}
