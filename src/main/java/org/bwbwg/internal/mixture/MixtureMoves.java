package org.bwbwg.internal.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The moves by which one round of the search turns known maxima into new starts. No one move escapes every local
 * maximum, so each start takes one at random. Immutable.
 *
 * @param optimizer takes the few steps that let a mixture recover between the parts of a move
 * @param twoFewer the best maxima that have two components fewer than is wanted, the best first; none for a pair
 * @param smaller the best maxima that have one component fewer than is wanted, the best first
 * @param pool the best maxima of the wanted size so far, the best first; empty in the first round
 * @param known the components of the maxima found so far, of any size. The same ones recur in many good mixtures
 */
record MixtureMoves(MixtureOptimizer optimizer, List<MixtureCandidate> twoFewer, List<MixtureCandidate> smaller,
        List<MixtureCandidate> pool, List<Component> known) {
    /** So many of each list can be parents. */
    static final int PARENTS = 12;
    private static final int RECOVERY_STEPS = 2;
    /** Each move stands here in proportion to how often it is taken. */
    private static final List<Move> MOVES = List.of(Move.GROW, Move.GROW, Move.GROW, Move.GROW_TWICE, Move.GROW_TWICE,
            Move.REPLACE, Move.REPLACE, Move.BORROW, Move.EXCHANGE, Move.REDRAW);
    /** So does each way to add a component. */
    private static final List<Growth> GROWTHS = List.of(Growth.SPLIT, Growth.ADD, Growth.ADD, Growth.PATCH,
            Growth.KNOWN, Growth.KNOWN, Growth.KNOWN);

    /** To borrow is to put a known component in place of its like. To exchange or redraw concerns d, mu, epsilon. */
    private enum Move { GROW, GROW_TWICE, REPLACE, BORROW, EXCHANGE, REDRAW }

    private enum Growth { SPLIT, ADD, PATCH, KNOWN }

    /** Draws a start. */
    MixtureCandidate draw(SplittableRandom random) {
        MixtureStarts starts = new MixtureStarts(optimizer.data.cells, optimizer.guard, random);
        Move move = MOVES.get(random.nextInt(MOVES.size()));
        if (move == Move.GROW_TWICE && !twoFewer.isEmpty()) {
            return grow(starts, recover(grow(starts, parent(twoFewer, random), random)), random);
        }
        if (pool.isEmpty() || move == Move.GROW || move == Move.GROW_TWICE) {
            return grow(starts, parent(smaller, random), random);
        }
        MixtureCandidate parent = parent(pool, random);
        int j = random.nextInt(parent.size());
        return switch (move) {
            case REPLACE -> grow(starts, recover(starts.shrink(parent, j)), random);
            case BORROW -> starts.borrow(parent, anyKnown(random));
            case EXCHANGE -> starts.exchange(parent);
            default -> starts.redraw(parent.flip(j));
        };
    }

    /** Picks the best most often. */
    private static MixtureCandidate parent(List<MixtureCandidate> parents, SplittableRandom random) {
        double u = random.nextDouble();
        return parents.get((int) (parents.size() * u * u * u));
    }

    private MixtureCandidate grow(MixtureStarts starts, MixtureCandidate mixture, SplittableRandom random) {
        return switch (GROWTHS.get(random.nextInt(GROWTHS.size()))) {
            case SPLIT -> starts.split(mixture);
            case PATCH -> starts.patch(mixture, expected(mixture));
            case KNOWN -> known.isEmpty() ? starts.grow(mixture) : mixture.plus(anyKnown(random));
            default -> starts.add(mixture);
        };
    }

    /** Returns the rows that a mixture expects in each cell. Exact values share the rows by their densities. */
    private double[] expected(MixtureCandidate mixture) {
        WeightedComponent law = new WeightedComponent(optimizer.data, optimizer.guard);
        double[] expected = new double[optimizer.data.cells.size()];
        double[] logs = new double[expected.length];
        for (Component part : mixture.components()) {
            law.logFactors(part, logs);
            for (int i = 0; i < logs.length; i++) {
                expected[i] += optimizer.data.total * Math.exp(part.mass() + logs[i]);
            }
        }
        double scale = optimizer.data.cells.intervals() ? 1 : optimizer.data.total / Arrays.stream(expected).sum();
        return Arrays.stream(expected).map(rows -> scale * rows).toArray();
    }

    private Component anyKnown(SplittableRandom random) {
        return known.get(random.nextInt(known.size()));
    }

    private MixtureCandidate recover(MixtureCandidate mixture) {
        return optimizer.maximizeRelaxed(mixture, RECOVERY_STEPS);
    }
}
