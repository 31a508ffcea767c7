package org.bwbwg.internal.mixture;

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
 */
record MixtureMoves(MixtureOptimizer optimizer, List<MixtureCandidate> twoFewer, List<MixtureCandidate> smaller,
        List<MixtureCandidate> pool) {
    /** So many of each list can be parents. */
    static final int PARENTS = 10;
    private static final int RECOVERY_STEPS = 4;
    /** The share of starts in which the alpha of the broadest component is moved too. */
    private static final double MOVING_BROAD_ALPHA = 0.2;
    /** Each move stands here in proportion to how often it is taken. */
    private static final List<Move> MOVES = List.of(Move.GROW, Move.GROW_TWICE, Move.GROW_TWICE, Move.REPLACE_ONE,
            Move.REPLACE_TWO, Move.GROW_AND_SHRINK, Move.EXCHANGE, Move.FLIP, Move.FLIP_AND_REDRAW,
            Move.FLIP_AND_REDRAW, Move.FLIP_AND_REDRAW, Move.REDRAW, Move.REDRAW);

    /** To flip is to change an epsilon. To exchange or to redraw concerns d, mu and epsilon. */
    private enum Move {
        GROW, GROW_TWICE, REPLACE_ONE, REPLACE_TWO, GROW_AND_SHRINK, EXCHANGE, FLIP, FLIP_AND_REDRAW, REDRAW
    }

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
        if (random.nextDouble() < MOVING_BROAD_ALPHA) {
            parent = starts.moveBroad(parent);
        }
        int j = random.nextInt(parent.size());
        return switch (move) {
            case REPLACE_ONE -> grow(starts, recover(starts.shrink(parent, j)), random);
            case REPLACE_TWO -> parent.size() == 2 ? starts.redraw(parent)
                    : grow(starts, recover(starts.grow(shrinkTwice(starts, parent, j, random))), random);
            case GROW_AND_SHRINK -> starts.shrink(recover(recover(grow(starts, parent, random))), j);
            case EXCHANGE -> starts.exchange(parent);
            case FLIP -> parent.replace(j, parent.get(j).flipped());
            case FLIP_AND_REDRAW -> starts.redraw(parent.replace(j, parent.get(j).flipped()));
            default -> starts.redraw(parent);
        };
    }

    /** Picks the best most often. */
    private static MixtureCandidate parent(List<MixtureCandidate> parents, SplittableRandom random) {
        double u = random.nextDouble();
        return parents.get((int) (parents.size() * u * u));
    }

    private MixtureCandidate grow(MixtureStarts starts, MixtureCandidate mixture, SplittableRandom random) {
        return random.nextBoolean() ? starts.grow(mixture)
                : starts.addBest(mixture, new ScoreScreen(optimizer, mixture));
    }

    private MixtureCandidate recover(MixtureCandidate mixture) {
        return optimizer.maximizeRelaxed(mixture, RECOVERY_STEPS);
    }

    private static MixtureCandidate shrinkTwice(MixtureStarts starts, MixtureCandidate mixture, int first,
            SplittableRandom random) {
        return starts.shrink(starts.shrink(mixture, first), random.nextInt(mixture.size() - 1));
    }
}
