package org.bwbwg.internal.mixture;

import java.util.ArrayList;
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
 * <li>The starts race on a <i>small</i> table, with the alphas relaxed to real numbers. It has few classes of x but
 *     keeps up to 36 sectors, since the best mixtures put the cusps of w on single crowded sectors.
 * <li>The best new maxima go to a <i>medium</i> table, where their alphas are put on sectors and they join the pool.
 *     Relaxed values would rank them wrongly, by as much as 100 on a few years of hourly rows.
 * <li>After the last round a <i>fine</i> table picks the winner among the best of the pool.
 * <li>Only the winner is maximised on the data themselves.
 * </ol>
 */
final class MixtureSearch {
    private static final int FEW_SECTORS = 18;
    private static final int MOST_SECTORS = 36;
    /** The small table has about so many cells, and no more classes than this. */
    private static final int SMALL_CELLS = 288;
    private static final int SMALL_CLASSES = 18;
    private static final int MEDIUM_CLASSES = 24;
    /** Classes cannot collapse, and a softer guard wastes fewer steps, so the coarser tables use shares of it. */
    private static final double SMALL_GUARD = 1.0 / 300;
    private static final double MEDIUM_GUARD = 0.03;

    /** All the starts of a round take the first steps, and the leaders the later ones. */
    private static final int STARTS = 32;
    private static final int FIRST_STEPS = 6;
    private static final int LEADERS = 20;
    private static final int LATER_STEPS = 20;
    private static final int PROMOTED = 10;
    /** A maximum is pursued only while it could come within so much, for each row, of so many best of the pool. */
    private static final double SLACK = 0.003;
    private static final int CONTENDERS = 30;
    /** A new maximum among so many best has its other roundings tried. */
    private static final int ROUNDED = 2;
    /** So many contenders have their alphas searched in each round. */
    private static final int SEARCHED = 2;
    /** The alpha of a contender's broad component is tried in so many places, and that of the winner's in more. */
    private static final int PLACES = 8;
    private static final int FINALISTS = 4;
    private static final int SMALL_MIXTURE = 4;
    /**
     * The rounds that are always run, by size from 2 on; larger mixtures get the last. They are what it takes for seeds
     * to agree on real wind. From 7 components on no affordable number would do that.
     */
    private static final List<Integer> ROUNDS = List.of(4, 4, 7, 5, 30, 2);
    /** A round that finds a new best is followed by at least so many more, up to twice the usual rounds in all. */
    private static final int PATIENCE = 2;

    final MixtureOptimizer exact;
    final MixtureOptimizer fine;
    private final MixtureOptimizer medium;
    private final MixtureOptimizer small;
    private final SplittableRandom random;
    private final List<Component> known = new ArrayList<>();
    /** The local maxima of the present size on the medium table. */
    private MixturePool pool;
    /** Those of the present size that have been promoted from the small table, flipped, or searched around. */
    private MixturePool promoted;
    private MixturePool flipped;
    private MixturePool searched;
    /** The parents that the size before has left. */
    private List<MixtureCandidate> smaller = List.of();
    private MixtureCandidate best;

    MixtureSearch(Cells cells, Component single, long seed) {
        LogCells data = new LogCells(cells);
        int m = Math.min(cells.m(), MOST_SECTORS);
        exact = new MixtureOptimizer(data, new CollapseGuard(data, single));
        fine = exact.fine();
        medium = exact.on(m == cells.m() && data.quick() ? cells : CoarseCells.of(cells, m, MEDIUM_CLASSES),
                MEDIUM_GUARD);
        small = exact.on(CoarseCells.of(cells, m, Math.min(SMALL_CLASSES, SMALL_CELLS / m)), SMALL_GUARD);
        random = new SplittableRandom(seed);
        best = exact.evaluate(MixtureCandidate.start(List.of(single)));
        pool = new MixturePool(medium);
        pool.add(List.of(carry(MixtureCandidate.start(List.of(single.awayFromBounds(data.m))), exact, medium)));
    }

    /**
     * Returns the best mixture that is found with one component more than last time.
     *
     * @param heard is told after each round what share of the usual rounds is done
     */
    MixtureCandidate next(DoubleConsumer heard) {
        int usual = ROUNDS.get(Math.min(best.size(), ROUNDS.size()) - 1);
        // In few sectors a round is cheap, and small mixtures can be made nearly sure.
        usual *= exact.data.m <= FEW_SECTORS && best.size() < SMALL_MIXTURE ? 2 : 1;
        List<MixtureCandidate> twoFewer = smaller;
        smaller = pool.best(MixtureMoves.PARENTS);
        pool = new MixturePool(medium);
        promoted = new MixturePool(small);
        flipped = new MixturePool(medium);
        searched = new MixturePool(medium);
        for (int round = 0, idle = 0; round < usual || idle < PATIENCE && round < 2 * usual; round++) {
            double before = pool.value(0);
            promote(race(new MixtureMoves(small, twoFewer, smaller, pool.best(MixtureMoves.PARENTS), known)));
            List<MixtureCandidate> around = each(searched.add(pool.best(CONTENDERS), SEARCHED),
                    contender -> medium.searchAround(contender, PLACES));
            searched.add(around);
            pool.add(around);
            idle = pool.value(0) > before + 10 * medium.tolerance ? 0 : idle + 1;
            heard.accept(Math.min(1, (round + 1.0) / usual));
        }
        MixtureCandidate winner = winner();
        if (!(winner.value() >= best.value())) {
            // The last best with a component halved is as likely as it was, so a larger mixture is never worse.
            Component half = best.get(0).plus(Component.MASS, -Logs.LOG_2);
            winner = exact.searchAlphas(best.replace(0, half, half));
        }
        best = exact.finish(winner);
        return best;
    }

    /** Returns a round's maxima on the small table. Its first starts flip each epsilon of a parent in turn. */
    private List<MixtureCandidate> race(MixtureMoves moves) {
        long seed = random.nextLong();
        List<MixtureCandidate> flips = new ArrayList<>();
        for (MixtureCandidate parent : flipped.add(moves.pool(), 1)) {
            for (int j = 0; j < parent.size(); j++) {
                flips.add(parent.flip(j));
            }
        }
        List<MixtureCandidate> field = Parallel.map(STARTS, i -> small.maximizeRelaxed(
                i < flips.size() ? flips.get(i) : moves.draw(Parallel.stream(seed, i)), FIRST_STEPS));
        return each(new MixturePool(small).add(field, LEADERS),
                leader -> leader.converged() ? leader : small.maximizeRelaxed(leader, LATER_STEPS));
    }

    /** Puts the alphas of the best new maxima on sectors, and adds them to the pool. */
    private void promote(List<MixtureCandidate> field) {
        double rival = pool.value(CONTENDERS - 1) - SLACK * exact.data.total;
        List<MixtureCandidate> relaxed = promoted.add(field, PROMOTED);
        relaxed.forEach(found -> known.addAll(found.components()));
        List<MixtureCandidate> whole = each(relaxed, found -> medium.wholeAlphas(found, rival));
        List<MixtureCandidate> fresh = pool.add(whole);
        double bar = pool.value(ROUNDED - 1);
        pool.add(each(fresh.stream().filter(found -> found.value() >= bar).toList(),
                found -> medium.otherRoundings(found, relaxed.get(whole.indexOf(found)))));
    }

    /** Returns the best of the pool, on the data themselves. */
    private MixtureCandidate winner() {
        List<MixtureCandidate> finalists = each(pool.best(FINALISTS), fine.data.m == medium.data.m ? fine::wholeAlphas
                : mixture -> fine.roundAlphas(fine.maximizeRelaxed(carry(mixture, medium, fine), LATER_STEPS)));
        MixtureCandidate winner = fine.searchAround(new MixturePool(fine).add(finalists, 1).get(0), MOST_SECTORS);
        // Even the fine table can misjudge two neighbouring alphas by a few units. Small mixtures can afford the data.
        return fine.data != exact.data && winner.size() <= SMALL_MIXTURE ? exact.searchAlphas(winner)
                : exact.wholeAlphas(winner);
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
