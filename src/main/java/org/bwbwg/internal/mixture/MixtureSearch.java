package org.bwbwg.internal.mixture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.estimation.CoarseCells;
import org.bwbwg.numerics.Logs;
import org.bwbwg.numerics.Parallel;

/**
 * Searches for the best mixture of two components, then of three, and so on. What is found for one size does not depend
 * on the sizes after it.
 *
 * <p>The search keeps a pool of the local maxima that it has found. In each round {@link MixtureMoves} changes members
 * of the pool into new starts, much as in the split-and-merge algorithm of Ueda, Nakano, Ghahramani and Hinton (2000).
 * The work is done on four tables of the data, so that most of it is cheap:
 *
 * <ol>
 * <li>Every start is maximised on a <i>small</i> table, with the alphas relaxed to real numbers.
 * <li>The best new maxima go to a <i>medium</i> table, where their alphas are put on sectors and they join the pool.
 *     Relaxed values would rank them wrongly, by as much as 100 on a few years of hourly rows.
 * <li>After the last round a <i>fine</i> table picks the winner among the best of the pool.
 * <li>Only the winner is maximised on the data themselves.
 * </ol>
 */
final class MixtureSearch {
    private static final int SMALL_SECTORS = 18;
    private static final int MEDIUM_SECTORS = 36;
    /** Data with no more sectors than the small table has can afford more classes of x, which resolve the tails. */
    private static final int SMALL_CLASSES = 10;
    private static final int SMALL_CLASSES_IN_FEW_SECTORS = 18;
    private static final int MEDIUM_CLASSES = 24;
    static final int FINE_CLASSES = 32;
    /** Classes cannot collapse, and a softer guard wastes fewer steps, so the coarser tables use shares of it. */
    private static final double SMALL_GUARD = 1.0 / 300;
    private static final double MEDIUM_GUARD = 0.03;

    private static final int STARTS = 16;
    private static final int SMALL_STEPS = 18;
    private static final int PROMOTED = 6;
    private static final int MEDIUM_STEPS = 15;
    /** A maximum is pursued only while it could be among so many best of the pool. */
    private static final int CONTENDERS = 15;
    private static final int FINALISTS = 4;
    private static final int SMALL_MIXTURE = 4;
    /** Parents must differ by this much log-likelihood for each row. */
    private static final double PARENTS_APART = 5e-4;
    /** By size from 2 on; larger mixtures get the last. A step's cost grows with the square of the size. */
    private static final List<Effort> EFFORTS = List.of(new Effort(6, 2), new Effort(6, 2), new Effort(10, 5),
            new Effort(4, 1), new Effort(8, 1), new Effort(2, 1));
    /** A round that finds a new best is followed by at least so many more, up to twice the usual rounds in all. */
    private static final int PATIENCE = 2;

    final MixtureOptimizer exact;
    final MixtureOptimizer fine;
    private final MixtureOptimizer medium;
    private final MixtureOptimizer small;
    private final SplittableRandom random;
    /** The local maxima of the present size on the medium table, the best first. */
    private List<MixtureCandidate> pool;
    /** The maxima of the present size that have been promoted from the small table, rounded, or searched around. */
    private final List<MixtureCandidate> promoted = new ArrayList<>();
    private final List<MixtureCandidate> rounded = new ArrayList<>();
    private final List<MixtureCandidate> searched = new ArrayList<>();
    /** The parents that the size before has left, on the small table. */
    private List<MixtureCandidate> smaller = List.of();
    private MixtureCandidate best;

    /** The rounds that are always run, and how many contenders have their alphas searched in each. */
    private record Effort(int rounds, int searched) {
    }

    MixtureSearch(Cells cells, Component single, long seed) {
        LogCells data = new LogCells(cells);
        CollapseGuard guard = new CollapseGuard(data, single);
        exact = new MixtureOptimizer(data, guard);
        fine = exact.on(CoarseCells.of(cells, cells.m(), FINE_CLASSES), 1);
        medium = exact.on(CoarseCells.of(cells, Math.min(cells.m(), MEDIUM_SECTORS), MEDIUM_CLASSES), MEDIUM_GUARD);
        small = exact.on(cells.m() > SMALL_SECTORS ? CoarseCells.of(cells, SMALL_SECTORS, SMALL_CLASSES)
                : CoarseCells.of(cells, cells.m(), SMALL_CLASSES_IN_FEW_SECTORS), SMALL_GUARD);
        random = new SplittableRandom(seed);
        best = exact.evaluate(MixtureCandidate.start(List.of(single)));
        pool = List.of(carry(MixtureCandidate.start(List.of(single.awayFromBounds(data.m))), exact, medium));
    }

    /**
     * Returns the best mixture that is found with one component more than last time.
     *
     * @param heard is told after each round what share of the usual rounds is done
     */
    MixtureCandidate next(DoubleConsumer heard) {
        Effort effort = EFFORTS.get(Math.min(best.size(), EFFORTS.size()) - 1);
        // In few sectors the alphas are few too, and a round costs about half.
        int usual = effort.rounds() * (exact.data.m <= SMALL_SECTORS && best.size() < EFFORTS.size() ? 2 : 1);
        List<MixtureCandidate> twoFewer = smaller;
        smaller = parents();
        pool = new ArrayList<>();
        promoted.clear();
        rounded.clear();
        searched.clear();
        for (int round = 0, idle = 0; round < usual || idle < PATIENCE && round < 2 * usual; round++) {
            double before = pool.isEmpty() ? Double.NEGATIVE_INFINITY : pool.get(0).value();
            round(new MixtureMoves(small, twoFewer, smaller, parents()), effort);
            idle = pool.get(0).value() > before + 10 * medium.tolerance ? 0 : idle + 1;
            heard.accept(Math.min(1, (round + 1.0) / usual));
        }
        MixtureCandidate winner = top(each(top(pool, FINALISTS), this::onFineTable), 1).get(0);
        winner = fine.searchAround(winner);
        // Even the fine table can misjudge two neighbouring alphas by a few units. Small mixtures can afford the data.
        winner = winner.size() <= SMALL_MIXTURE ? exact.searchAlphas(winner) : exact.wholeAlphas(winner);
        if (!(winner.value() >= best.value())) {
            // The last best with a component halved is as likely as it was, so a larger mixture is never worse.
            Component half = best.get(0).plus(Component.MASS, -Logs.LOG_2);
            winner = exact.searchAlphas(best.replace(0, half, half));
        }
        best = exact.finish(winner);
        return best;
    }

    private void round(MixtureMoves moves, Effort effort) {
        long seed = random.nextLong();
        List<MixtureCandidate> field = Parallel.map(STARTS,
                i -> small.maximizeRelaxed(moves.draw(Parallel.stream(seed, i)), SMALL_STEPS));
        double rival = pool.size() < CONTENDERS ? Double.NEGATIVE_INFINITY : pool.get(CONTENDERS - 1).value();
        field = each(unseen(field, promoted, PROMOTED),
                found -> medium.maximizeRelaxed(carry(found, small, medium), MEDIUM_STEPS, rival));
        field = unseen(field.stream().filter(found -> !(found.value() < rival)).toList(), rounded, PROMOTED);
        pool.addAll(each(field, medium::roundAlphas));
        field = each(unseen(top(pool, 2 * CONTENDERS), searched, effort.searched()), medium::searchAround);
        searched.addAll(field);
        pool.addAll(field);
        pool = top(pool, pool.size());
    }

    /**
     * Returns the best of the pool on the small table. Those close in value mostly differ in one alpha: one is kept.
     */
    private List<MixtureCandidate> parents() {
        List<MixtureCandidate> parents = new ArrayList<>();
        double below = Double.POSITIVE_INFINITY;
        for (MixtureCandidate mixture : pool) {
            if (parents.size() < MixtureMoves.PARENTS && mixture.value() < below) {
                parents.add(carry(mixture, medium, small));
                below = mixture.value() - PARENTS_APART * exact.data.total;
            }
        }
        return parents;
    }

    private MixtureCandidate onFineTable(MixtureCandidate mixture) {
        return fine.data.m == medium.data.m ? fine.wholeAlphas(mixture)
                : fine.roundAlphas(fine.maximizeRelaxed(carry(mixture, medium, fine), SMALL_STEPS));
    }

    /** Returns the best so many that are not among those seen, and adds them there. Equal values mean equal maxima. */
    private List<MixtureCandidate> unseen(List<MixtureCandidate> field, List<MixtureCandidate> seen, int count) {
        List<MixtureCandidate> fresh = new ArrayList<>();
        for (MixtureCandidate found : top(field, field.size())) {
            if (fresh.size() < count && seen.stream().noneMatch(known -> same(known, found))) {
                fresh.add(found);
            }
        }
        seen.addAll(fresh);
        return fresh;
    }

    /** Returns the best so many, leaving out those that have reached the same maximum as a better one. */
    private List<MixtureCandidate> top(List<MixtureCandidate> field, int count) {
        List<MixtureCandidate> sorted = new ArrayList<>(field);
        sorted.sort(Comparator.comparingDouble(MixtureCandidate::value).reversed());
        List<MixtureCandidate> kept = new ArrayList<>();
        for (MixtureCandidate mixture : sorted) {
            if (kept.isEmpty() || kept.size() < count && mixture.value() > Double.NEGATIVE_INFINITY
                    && !same(mixture, kept.get(kept.size() - 1))) {
                kept.add(mixture);
            }
        }
        return kept;
    }

    private boolean same(MixtureCandidate one, MixtureCandidate other) {
        return Math.abs(one.value() - other.value()) < 3 * medium.tolerance;
    }

    private static List<MixtureCandidate> each(List<MixtureCandidate> field, UnaryOperator<MixtureCandidate> change) {
        return Parallel.map(field.size(), i -> change.apply(field.get(i)));
    }

    /** Moves a mixture to a table that may have another number of sectors. */
    private static MixtureCandidate carry(MixtureCandidate mixture, MixtureOptimizer from, MixtureOptimizer to) {
        return MixtureCandidate.start(
                mixture.components().stream().map(part -> part.carried(from.data.m, to.data.m)).toList());
    }
}
