package org.bwbwg.internal.hmm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Estimate;
import org.bwbwg.internal.bwbwg.BwbwgSearch;
import org.bwbwg.internal.estimation.CoarseCells;
import org.bwbwg.internal.estimation.DegenerateData;
import org.bwbwg.internal.hmm.BaumWelch.Expectation;
import org.bwbwg.internal.mixture.CollapseGuard;
import org.bwbwg.internal.mixture.Component;
import org.bwbwg.internal.mixture.LogCells;
import org.bwbwg.internal.mixture.SingleFit;
import org.bwbwg.model.Progress;
import org.bwbwg.numerics.Parallel;

/**
 * Searches for the best model of two states, then of three, and so on.
 *
 * <p>Each size starts from the best few of the size before. The starts race: all take a few EM steps, and only the
 * leaders go on. Then states of the best are dropped and grown again, for as long as that gains. All this runs on
 * coarse classes of x, with the alphas free to lie between sectors, and on an excerpt of a long record. The finalists
 * meet all rows, in fine classes, where the alphas and epsilons are chosen. {@link HmmMaximum} takes the winner to the
 * exact maximum.
 */
public final class HmmSearch {
    private static final int EXPLORED_ROWS = 20_000;
    private static final int FINE_CLASSES = 80;
    private static final int STARTS = 20;
    private static final int LEADERS = 6;
    private static final int KEPT = 3;
    private static final int FINALISTS = 4;
    private static final int FIRST_STEPS = 6;
    private static final int LATER_STEPS = 12;
    private static final int LAST_STEPS = 60;
    private static final int TRIAL_STEPS = 10;
    private static final int MOST_ROUNDS = 5;
    /** The gain, for each row, below which a run of EM stops. */
    private static final double ROUGH = 4e-6;
    /** Values within this many such gains are taken for the same maximum. */
    private static final double SAME = 10;
    private static final double NO_RIVAL = Double.NEGATIVE_INFINITY;

    private final HmmData exact;
    private final HmmData fine;
    private final HmmData coarse;
    private final HmmStarts starts;
    private final Component single;

    private HmmSearch(Sample sample, long seed) {
        StepSequence steps = StepSequence.observed(sample);
        Cells cells = steps.cells;
        single = SingleFit.component(SingleFit.start(sample.tally().cells()));
        LogCells table = new LogCells(cells);
        exact = new HmmData(steps, table, new CollapseGuard(table, single));
        fine = exact.with(steps.on(CoarseCells.of(cells, cells.m(), FINE_CLASSES)));
        coarse = fine.with(fine.steps().excerpt(EXPLORED_ROWS).on(CoarseCells.of(fine.steps().cells)));
        starts = new HmmStarts(coarse, seed);
    }

    /** Returns the best model of so many states that is found. Progress counts the numbers of states. */
    public static Estimate estimate(Sample sample, int states, long seed, Progress progress) {
        StepSequence.requireUnweighted(sample);
        Cells cells = sample.tally().cells();
        DegenerateData.check(cells, HmmEstimates.parameterCount(states, false));
        progress.report(0, states);
        if (states == 1) {
            // Refuses rows without a maximum, for which a search would only borrow a start.
            SingleFit.of(cells);
        }
        HmmSearch search = new HmmSearch(sample, seed);
        HmmCandidate best = states == 1 ? new HmmStarts(search.exact, seed).single(search.single)
                : search.best(states, progress);
        Estimate estimate = HmmEstimates.of(new HmmMaximum(search.exact, best), search.openStates(best));
        progress.report(states, states);
        return estimate;
    }

    private HmmCandidate best(int states, Progress progress) {
        List<HmmCandidate> leaders = List.of(starts.single(
                single.awayFromBounds(exact.m()).carried(exact.m(), coarse.m())));
        for (int size = 2; size <= states; size++) {
            // Two states are easily found, and a size on the way matters less than the last.
            leaders = grown(leaders, (size > 2 ? 1 : 0) + (size == states ? 1 : 0));
            progress.report(size - 1, states);
        }
        List<HmmCandidate> finalists = each(fine, leaders.stream().map(leader -> leader.map(
                law -> law.carried(coarse.m(), fine.m()))).toList(), this::onSectors);
        return top(each(fine, top(finalists, KEPT, fine), this::searchAlphas), 1, fine).get(0);
    }

    /** Returns the best few models with one state more, stopping after so many rounds in a row without a gain. */
    private List<HmmCandidate> grown(List<HmmCandidate> parents, int patience) {
        List<HmmCandidate> found = race(parents.subList(0, Math.min(KEPT, parents.size())), List.of());
        int size = found.get(0).size();
        for (int round = 0, idle = 0; round < MOST_ROUNDS && idle < patience; round++) {
            HmmCandidate top = found.get(0);
            List<HmmCandidate> smaller = size == 2 ? parents : top(run(IntStream.range(0, size)
                    .mapToObj(state -> starts.shrink(top, state)).toList(), FIRST_STEPS), size - 1, coarse);
            found = race(smaller, found);
            idle = found.get(0).value() < top.value() + 3 * SAME * tolerance(coarse) ? idle + 1 : 0;
        }
        return found;
    }

    /** Returns the best few of some known models and of the winners among new starts. */
    private List<HmmCandidate> race(List<HmmCandidate> parents, List<HmmCandidate> known) {
        List<HmmCandidate> field = new ArrayList<>();
        for (int i = 0; i < STARTS; i++) {
            field.add(starts.grow(parents.get(i % parents.size())));
        }
        field = top(run(field, FIRST_STEPS), LEADERS, coarse);
        field = top(each(coarse, field, (em, start) -> withEpsilons(em, start, LATER_STEPS)), KEPT, coarse);
        field = new ArrayList<>(each(coarse, field, (em, start) -> withEpsilons(em, start, LAST_STEPS)));
        field.addAll(known);
        return top(field, FINALISTS, coarse);
    }

    private List<HmmCandidate> run(List<HmmCandidate> field, int steps) {
        return each(coarse, field, (em, start) -> em.maximize(start, true, steps, tolerance(coarse), NO_RIVAL));
    }

    private Expectation withEpsilons(BaumWelch em, Expectation start, int steps) {
        return em.maximize(em.expect(em.withBetterEpsilons(start)), true, steps, tolerance(coarse), NO_RIVAL);
    }

    /** Puts each alpha on its nearest sector. */
    private Expectation onSectors(BaumWelch em, Expectation start) {
        Expectation relaxed = em.maximize(start, true, 3, tolerance(fine), NO_RIVAL);
        return em.maximize(em.expect(relaxed.candidate().map(law -> law.with(Component.ALPHA, law.sector(fine.m())))),
                false, LAST_STEPS, tolerance(fine), NO_RIVAL);
    }

    /** Gives one state at a time its best law, a neighbouring alpha or the other epsilon, while that gains. */
    private Expectation searchAlphas(BaumWelch em, Expectation start) {
        Expectation best = start;
        int moves = 4 * start.candidate().size();
        double tolerance = tolerance(fine);
        for (int move = 0, failures = 0; failures < moves; move = (move + 1) % moves, failures++) {
            int state = move / 4;
            if (!em.occupied(best, state)) {
                continue;
            }
            Component law = best.candidate().components().get(state);
            Component other = move % 4 == 0 ? em.bestLaw(best, state) : law.neighbours().get((move % 4 + 1) % 3);
            Expectation trial = em.maximize(em.expect(em.refitted(best, state, other)), false, TRIAL_STEPS, tolerance,
                    best.value());
            if (trial.value() > best.value() + tolerance) {
                failures = trial.value() > best.value() + SAME * tolerance ? -1 : failures;
                best = em.maximize(trial, false, LAST_STEPS, tolerance, NO_RIVAL);
            }
        }
        return best;
    }

    /** Tells for each state whether a neighbouring alpha or the other epsilon is nearly as likely. */
    private List<Boolean> openStates(HmmCandidate best) {
        BaumWelch first = new BaumWelch(fine, best.size());
        HmmCandidate maximum = first.maximize(first.expect(best), false, TRIAL_STEPS, tolerance(fine), NO_RIVAL)
                .candidate();
        return Parallel.map(best.size(), state -> {
            BaumWelch em = new BaumWelch(fine, best.size());
            Expectation here = em.expect(maximum);
            double close = here.value() - BwbwgSearch.CLOSE;
            return em.occupied(here, state) && here.candidate().components().get(state).neighbours().stream().anyMatch(
                    other -> em.maximize(em.expect(em.refitted(here, state, other)), false, TRIAL_STEPS,
                            tolerance(fine), close).value() > close);
        });
    }

    private static double tolerance(HmmData data) {
        return ROUGH * data.steps().size();
    }

    /** Returns the best so many, leaving out those that have reached the same maximum as a better one. */
    private static List<HmmCandidate> top(List<HmmCandidate> field, int count, HmmData data) {
        List<HmmCandidate> kept = new ArrayList<>();
        for (HmmCandidate model : field.stream().sorted(Comparator.comparingDouble(each -> -each.value())).toList()) {
            if (kept.isEmpty() || kept.size() < count
                    && model.value() < kept.get(kept.size() - 1).value() - SAME * tolerance(data)) {
                kept.add(model);
            }
        }
        return kept;
    }

    private static List<HmmCandidate> each(HmmData data, List<HmmCandidate> field,
            BiFunction<BaumWelch, Expectation, Expectation> run) {
        return Parallel.map(field.size(), i -> {
            BaumWelch em = new BaumWelch(data, field.get(i).size());
            return run.apply(em, em.expect(field.get(i))).candidate();
        });
    }
}
