package org.bwbwg.internal.hmm;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Timeline;
import org.bwbwg.internal.diagnostics.Residuals;
import org.bwbwg.internal.distribution.MagnitudeMixture;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.Parallel;

/**
 * What a model says of each row of a record: its state, and how surprising it was. Results are by position on the
 * sample's timeline. A missing row has a state like any other, which its neighbours tell of.
 */
public final class Decoder {
    private final HmmLaw law;
    private final Sample sample;
    private final StepSequence steps;
    private final int states;

    public Decoder(HmmLaw law, Sample sample) {
        this.law = law;
        this.sample = sample;
        steps = StepSequence.complete(sample);
        states = law.size();
    }

    /** Returns the likeliest path, by Viterbi's algorithm. It runs through absent steps as through missing rows. */
    public int[] path() {
        double[][] logFactors = law.logFactors(steps.cells);
        double[] logCalm = Arrays.stream(law.calm).map(Math::log).toArray();
        double[] logUsed = Arrays.stream(law.calm).map(calm -> Math.log1p(-calm)).toArray();
        double[][] moves = Arrays.stream(steps.gaps).mapToObj(law.chain::likeliestAcross).toArray(double[][]::new);
        byte[] origin = new byte[steps.size() * states];
        double[] best = new double[states];
        double[] next = new double[states];
        for (int t = 0; t < steps.size(); t++) {
            Parallel.checkInterrupt();
            double[] move = moves[steps.gap[t]];
            int symbol = steps.symbol[t];
            for (int j = 0; j < states; j++) {
                int from = 0;
                for (int i = 1; i < states; i++) {
                    from = best[i] + move[i * states + j] > best[from] + move[from * states + j] ? i : from;
                }
                origin[t * states + j] = (byte) from;
                next[j] = best[from] + move[from * states + j] + (symbol < steps.calm()
                        ? logUsed[j] + logFactors[j][symbol] : symbol == steps.calm() ? logCalm[j] : 0);
            }
            double top = next[largest(next)];
            requirePossible(top);
            for (int j = 0; j < states; j++) {
                best[j] = next[j] - top;
            }
        }
        int[] path = new int[steps.size()];
        for (int t = path.length - 1, state = largest(best); t >= 0; t--) {
            path[t] = state;
            state = origin[t * states + state];
        }
        return path;
    }

    /** Returns each state's probability given the whole series, by position and then by state. */
    public double[] probabilities() {
        ForwardBackward recursions = filtered();
        recursions.backward();
        return recursions.smoothed();
    }

    /**
     * Returns the normal quantile residuals of x, given the direction and all earlier rows of the series. They are NaN
     * for rows that are not used, and for those after so many positions.
     */
    public double[] residuals(int mostPositions) {
        ForwardBackward recursions = filtered();
        Timeline timeline = sample.timeline();
        double truncation = steps.cells.truncation();
        double[] logUsed = new double[states];
        Arrays.setAll(logUsed, j -> Math.log1p(-law.calm[j]) - law.law(j).magnitude().logSurvival(truncation));
        double[] residuals = new double[steps.size()];
        Arrays.fill(residuals, Double.NaN);
        double[] logWeights = new double[states];
        // A fixed seed: the same fit and rows always give the same residuals.
        SplittableRandom random = new SplittableRandom(0);
        for (int t = 0; t < Math.min(mostPositions, residuals.length); t++) {
            Parallel.checkInterrupt();
            int sector = timeline.sector(t);
            if (sector >= 0) {
                for (int j = 0; j < states; j++) {
                    logWeights[j] = Math.log(recursions.predicted(t, j)) + logUsed[j]
                            + law.law(j).logProbability(sector);
                }
                MagnitudeDistribution ahead = new MagnitudeMixture(logWeights, j -> law.law(j).magnitude(sector));
                residuals[t] = Residuals.ofRow(ahead, truncation, ahead.logSurvival(truncation), sample,
                        timeline.used(t), random.nextDouble());
            }
        }
        return residuals;
    }

    /** Puts values by position into the order of the rows given, with NaN for a row that has no position. */
    public double[] byRow(IntToDoubleFunction atPosition) {
        double[] values = new double[sample.rowsGiven()];
        Arrays.fill(values, Double.NaN);
        for (int t = 0; t < steps.size(); t++) {
            values[sample.timeline().row(t)] = atPosition.applyAsDouble(t);
        }
        return values;
    }

    private ForwardBackward filtered() {
        ForwardBackward recursions = law.tabulated(steps);
        requirePossible(recursions.forward(law.chain));
        return recursions;
    }

    private static void requirePossible(double logProbability) {
        if (!Double.isFinite(logProbability)) {
            throw new BadInputException("These rows are impossible under the fit, as a calm is if the fitted rows had"
                    + " none. Fit rows that include them.");
        }
    }

    private static int largest(double[] values) {
        int largest = 0;
        for (int i = 1; i < values.length; i++) {
            largest = values[i] > values[largest] ? i : largest;
        }
        return largest;
    }
}
