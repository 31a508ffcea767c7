package org.bwbwg.internal.mixture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.bwbwg.data.Cells;
import org.bwbwg.numerics.Parallel;

/**
 * Searches for the best mixture of two components, then of three, and so on.
 *
 * <p>Each size starts from the best few of the size before, each with a component split or added in many ways. The
 * starts race: all take a few Newton steps, and only the leaders go on. Then components of the best are merged away,
 * and the results grown and raced again, for as long as that gains; when one at a time fails, two go at once. All this
 * runs on {@link CoarseCells}; only the finalists meet the data themselves. What is found for one size does not depend
 * on the sizes after it.
 */
public final class MixtureSearch {
    private static final int KEPT = 3;
    private static final int STARTS = 30;
    private static final int LEADERS = 8;
    private static final int FIRST_STEPS = 7;
    private static final int LATER_STEPS = 25;
    private static final int MOST_ROUNDS = 6;
    private static final int SMALL = 6;

    public final MixtureOptimizer exact;
    private final MixtureOptimizer coarse;
    private final MixtureStarts starts;
    /** The best few of the present size, on the coarse table and with relaxed alphas. */
    private List<MixtureCandidate> leaders;
    private MixtureCandidate best;

    public MixtureSearch(Cells cells, Component single, long seed) {
        LogCells data = new LogCells(cells);
        CollapseGuard guard = new CollapseGuard(data, single);
        exact = new MixtureOptimizer(data, guard);
        Cells fewer = CoarseCells.of(cells);
        coarse = fewer == cells ? exact : new MixtureOptimizer(new LogCells(fewer), guard);
        starts = new MixtureStarts(fewer, guard, new SplittableRandom(seed));
        best = exact.evaluate(MixtureCandidate.start(List.of(single)));
        leaders = List.of(carry(MixtureCandidate.start(List.of(single.awayFromBounds(data.m))), exact, coarse));
    }

    /** Returns the best mixture that is found with one component more than last time. */
    public MixtureCandidate next() {
        int size = best.size() + 1;
        // The work grows with the square of the size, so small mixtures can afford more of it.
        int patience = size <= SMALL / 2 ? 3 : size <= SMALL ? 2 : 1;
        List<MixtureCandidate> found = race(leaders, starts::grow);
        for (int round = 0, idle = 0; round < MOST_ROUNDS && idle < patience; round++) {
            MixtureCandidate top = found.get(0);
            found.addAll(idle == 0 || size == 2 ? race(smaller(top), starts::grow) : race(found, starts::renewTwo));
            found = top(found, size <= SMALL ? 2 * KEPT : KEPT);
            idle = found.get(0).value() < top.value() + 10 * coarse.tolerance ? idle + 1 : 0;
        }
        leaders = found;
        List<MixtureCandidate> finalists = each(found, mixture -> exact.searchAlphas(coarse == exact ? mixture
                : exact.maximizeRelaxed(carry(mixture, coarse, exact), LATER_STEPS)));
        MixtureCandidate winner = top(finalists, 1).get(0);
        if (!(winner.value() >= best.value())) {
            // The last best with a component halved is as likely as it was, so a larger mixture is never worse.
            Component half = best.get(0).plus(Component.MASS, -Math.log(2));
            winner = exact.searchAlphas(best.replace(0, half, half));
        }
        best = exact.finish(winner);
        return best;
    }

    /** Returns the mixture without each of its components in turn, but for the one that is missed most. */
    private List<MixtureCandidate> smaller(MixtureCandidate mixture) {
        return top(Parallel.map(mixture.size(), j -> coarse.maximizeRelaxed(starts.shrink(mixture, j), FIRST_STEPS)),
                mixture.size() - 1);
    }

    private List<MixtureCandidate> race(List<MixtureCandidate> parents, UnaryOperator<MixtureCandidate> change) {
        List<MixtureCandidate> field = new ArrayList<>();
        for (int i = 0; i < STARTS; i++) {
            field.add(change.apply(parents.get(i % parents.size())));
        }
        field = top(each(field, start -> coarse.maximizeRelaxed(start, FIRST_STEPS)), LEADERS);
        field = top(each(field, start -> coarse.maximizeRelaxed(start, LATER_STEPS)), KEPT);
        return top(each(field, coarse::searchEpsilons), KEPT);
    }

    /** Returns the best so many, leaving out those that have reached the same maximum as a better one. */
    private List<MixtureCandidate> top(List<MixtureCandidate> field, int count) {
        List<MixtureCandidate> kept = new ArrayList<>();
        for (MixtureCandidate mixture : field.stream().sorted(Comparator.comparingDouble(MixtureCandidate::value).reversed()).toList()) {
            if (kept.isEmpty() || kept.size() < count
                    && mixture.value() < kept.get(kept.size() - 1).value() - 3 * coarse.tolerance) {
                kept.add(mixture);
            }
        }
        return kept;
    }

    private static List<MixtureCandidate> each(List<MixtureCandidate> field, UnaryOperator<MixtureCandidate> change) {
        return Parallel.map(field.size(), i -> change.apply(field.get(i)));
    }

    /** Moves a mixture to a table with another number of sectors. Only alpha depends on that. */
    private static MixtureCandidate carry(MixtureCandidate mixture, MixtureOptimizer from, MixtureOptimizer to) {
        int m = to.data.m;
        return m == from.data.m ? mixture : MixtureCandidate.start(mixture.components().stream()
                .map(part -> part.carried(from.data.m, m)).toList());
    }
}
