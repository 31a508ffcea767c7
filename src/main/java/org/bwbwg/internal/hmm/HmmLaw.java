package org.bwbwg.internal.hmm;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.model.Draws;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.model.Weibull;
import org.bwbwg.numerics.Parallel;

/**
 * A hidden Markov model with known parameters. The state follows a Markov chain, which starts each series in its
 * stationary law. In a state a row is a calm with the state's own probability, and otherwise follows the state's BWBWG,
 * given that x reaches the threshold.
 */
public final class HmmLaw {
    final List<Bwbwg> laws;
    final double[] calm;
    final MarkovChain chain;

    HmmLaw(List<Bwbwg> laws, double[] calm, double[] transitions) {
        this.laws = laws;
        this.calm = calm;
        chain = new MarkovChain(laws.size(), transitions);
    }

    /** Returns the process of a fit, and refuses a fit of any other model. */
    public static HmmLaw of(Fit fit) {
        if (!fit.model().name().equals(HmmFamily.NAME)) {
            throw new BadInputException("fit has no states, as it is a " + fit.model().title()
                    + " fit. Use fit_bwbwg_hmm.");
        }
        List<Bwbwg> laws = ((BwbwgMixture) fit.distribution()).components();
        int size = laws.size();
        return new HmmLaw(laws,
                IntStream.range(0, size).mapToDouble(j -> HmmNames.CALM.of(fit, j).estimate()).toArray(),
                IntStream.range(0, size * size)
                        .mapToDouble(at -> HmmNames.transition(fit, at / size, at % size).estimate()).toArray());
    }

    /** Returns the number of states. */
    public int size() {
        return laws.size();
    }

    /** Returns a state's law of direction and x, which covers magnitudes below the threshold too. */
    public Bwbwg law(int state) {
        return laws.get(state);
    }

    /** Returns a state's mean of x, with a calm as 0. */
    public double mean(int state, double truncation) {
        return mean(laws.get(state), calm[state], truncation);
    }

    static double mean(Bwbwg law, double calm, double truncation) {
        MagnitudeDistribution x = law.magnitude();
        return (1 - calm)
                * Math.exp(x.logPartialMoment(1, truncation, Double.POSITIVE_INFINITY) - x.logSurvival(truncation));
    }

    /** Returns the log-likelihood of rows. */
    public double score(Sample sample) {
        StepSequence steps = StepSequence.observed(sample);
        return tabulated(steps).forward(chain);
    }

    /** Returns the recursions for a sequence, ready for the forward pass. */
    ForwardBackward tabulated(StepSequence steps) {
        ForwardBackward recursions = new ForwardBackward(steps, size());
        recursions.tabulate(logFactors(steps.cells), calm);
        return recursions;
    }

    /** Returns, by state, each cell's log density or log probability, given that x reaches the threshold. */
    double[][] logFactors(Cells cells) {
        double[][] logs = new double[size()][cells.size()];
        for (int j = 0; j < logs.length; j++) {
            Parallel.checkInterrupt();
            Bwbwg law = laws.get(j);
            double logSeen = law.magnitude().logSurvival(cells.truncation());
            for (int k = 0; k < cells.m(); k++) {
                double logShare = law.logProbability(k) - logSeen;
                MagnitudeDistribution given = law.magnitude(k);
                for (int cell = cells.start(k); cell < cells.start(k + 1); cell++) {
                    logs[j][cell] = logShare == Double.NEGATIVE_INFINITY ? logShare : logShare + (cells.intervals()
                            ? given.logProbability(cells.lower(cell), cells.upper(cell))
                            : given.logDensity(cells.lower(cell)));
                }
            }
        }
        return logs;
    }

    /** Draws consecutive rows, and fills in their states. A calm has the sector -1 and the magnitude 0. */
    public Draws simulate(int[] states, double truncation, SplittableRandom random) {
        Draws draws = new Draws(new int[states.length], new double[states.length]);
        double[][] sectors = laws.stream().map(law -> cumulative(law.directionPmfAbove(truncation)))
                .toArray(double[][]::new);
        double[][] moves = new double[size()][];
        Arrays.setAll(moves, i -> cumulative(Arrays.copyOfRange(chain.transitions, i * size(), (i + 1) * size())));
        for (int t = 0; t < states.length; t++) {
            Parallel.checkInterrupt();
            int state = draw(t == 0 ? cumulative(chain.stationary()) : moves[states[t - 1]], random);
            states[t] = state;
            draws.sectors()[t] = random.nextDouble() < calm[state] ? -1 : draw(sectors[state], random);
            if (draws.sectors()[t] >= 0) {
                Weibull law = laws.get(state).magnitude(draws.sectors()[t]);
                // Strictly inside (0, 1), so that no magnitude is 0 or infinite.
                double uniform = random.nextDouble(Double.MIN_NORMAL, 1);
                draws.x()[t] = law.quantileOfLog(law.logSurvival(truncation) + Math.log(uniform), false);
            }
        }
        return draws;
    }

    private static double[] cumulative(double[] shares) {
        for (int i = 1; i < shares.length; i++) {
            shares[i] += shares[i - 1];
        }
        return shares;
    }

    private static int draw(double[] cumulative, SplittableRandom random) {
        double uniform = random.nextDouble(cumulative[cumulative.length - 1]);
        int index = 0;
        while (cumulative[index] <= uniform) {
            index++;
        }
        return index;
    }
}
