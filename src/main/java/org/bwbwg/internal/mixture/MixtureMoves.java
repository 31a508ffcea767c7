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

    /** Draws a start. */
    MixtureCandidate draw(SplittableRandom random) {
        MixtureStarts starts = new MixtureStarts(optimizer.data.cells, optimizer.guard, random);
        int gp = Integer.getInteger("gp", 2);
        int move = random.nextInt(10 + gp) - gp;
        if (move < 0 && !twoFewer.isEmpty()) {
            return grow(starts, recover(grow(starts, parent(twoFewer, random), random)), random);
        }
        if (pool.isEmpty() || move < 2) {
            return grow(starts, parent(smaller, random), random);
        }
        MixtureCandidate parent = parent(pool, random);
        int j = random.nextInt(parent.size());
        return switch (move) {
            case 2, 3 -> grow(starts, recover(starts.shrink(parent, j)), random);
            case 4, 5 -> parent.size() == 2 ? starts.redraw(parent)
                    : grow(starts, recover(starts.grow(shrinkTwice(starts, parent, j, random))), random);
            case 6 -> starts.exchange(parent);
            case 7 -> starts.redraw(parent.replace(j, parent.get(j).flipped()));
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
