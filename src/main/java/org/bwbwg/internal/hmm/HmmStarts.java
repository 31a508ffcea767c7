package org.bwbwg.internal.hmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.bwbwg.internal.mixture.Component;
import org.bwbwg.internal.mixture.MixtureCandidate;
import org.bwbwg.internal.mixture.MixtureStarts;
import org.bwbwg.internal.mixture.WeightedComponent;

/**
 * Draws the models from which the search starts: a known one with a state split, added or dropped. The states' laws are
 * changed as a mixture's components are, or a new one is fitted to a stretch of the record. The transitions are always
 * set afresh, since two EM steps find them again.
 */
final class HmmStarts {
    /** The share of starts whose new state comes from a stretch of the record. */
    private static final double STRETCH_SHARE = 0.4;
    private static final double SHORTEST_STRETCH = 8;
    private static final double LONGEST_STRETCH = 200;
    /** The weight of the whole record beside a stretch, which keeps the new state from being too narrow. */
    private static final double BACKGROUND = 0.1;

    private final HmmData data;
    private final SplittableRandom random;
    private final MixtureStarts laws;
    private final WeightedComponent law;
    private final double calmShare;

    HmmStarts(HmmData data, long seed) {
        this.data = data;
        random = new SplittableRandom(seed);
        laws = new MixtureStarts(data.steps().cells, data.guard(), random.split());
        law = data.component();
        StepSequence steps = data.steps();
        calmShare = steps.hasCalms() ? (steps.counts[steps.calm()] + 0.5) / (steps.size() + 1) : 0;
    }

    /** Returns the model with one state. */
    HmmCandidate single(Component component) {
        return start(MixtureCandidate.start(List.of(component)), 0);
    }

    /** Returns a model with one state more. */
    HmmCandidate grow(HmmCandidate parent) {
        MixtureCandidate mixture = MixtureCandidate.start(parent.components());
        if (random.nextDouble() >= STRETCH_SHARE) {
            return start(laws.grow(mixture), persistence(parent));
        }
        StepSequence steps = data.steps();
        int length = (int) Math.min(steps.size() / 2.0 + 1,
                SHORTEST_STRETCH * Math.pow(LONGEST_STRETCH / SHORTEST_STRETCH, random.nextDouble()));
        int from = random.nextInt(steps.size() - length + 1);
        double[] counts = new double[steps.calm() + 1];
        Arrays.setAll(counts, symbol -> BACKGROUND * length * steps.counts[symbol] / steps.size());
        for (int t = from; t < from + length; t++) {
            counts[steps.symbol[t]]++;
        }
        List<Component> components = new ArrayList<>(mixture.components());
        components.add(fitted(Arrays.copyOf(counts, steps.calm()), components)
                .with(Component.MASS, -Math.log(parent.size() + 1)));
        HmmCandidate grown = start(MixtureCandidate.start(components), persistence(parent));
        grown.calm()[parent.size()] = counts[steps.calm()] / ((1 + BACKGROUND) * length);
        return grown;
    }

    /** Returns a model without one of its states. */
    HmmCandidate shrink(HmmCandidate parent, int state) {
        return start(laws.shrink(MixtureCandidate.start(parent.components()), state), persistence(parent));
    }

    /** Fits a law to weighted cells, starting at their heaviest sector and their geometric mean. */
    private Component fitted(double[] weights, List<Component> others) {
        int[] sectors = data.steps().sectors();
        double[] bySector = new double[data.m()];
        double logSum = 0;
        int heaviest = 0;
        for (int cell = 0; cell < weights.length; cell++) {
            bySector[sectors[cell]] += weights[cell];
            heaviest = bySector[sectors[cell]] > bySector[heaviest] ? sectors[cell] : heaviest;
            logSum += weights[cell] * Math.log(data.steps().cells.typical(cell));
        }
        double shape = others.get(random.nextInt(others.size())).shape();
        Component rough = new Component(0, heaviest, 1, 1, 0, logSum / Arrays.stream(bySector).sum(), shape,
                random.nextBoolean() ? 1 : -1);
        return law.improve(data.guard().clamp(rough), weights, true, 3).awayFromBounds(data.m());
    }

    /** Returns a chain that keeps its state with some probability, and else draws one by the components' masses. */
    private HmmCandidate start(MixtureCandidate mixture, double keeping) {
        int size = mixture.components().size();
        double[] transitions = new double[size * size];
        Arrays.setAll(transitions, at -> (at / size == at % size ? keeping : 0)
                + (1 - keeping) * Math.exp(mixture.components().get(at % size).mass()));
        double[] calm = new double[size];
        Arrays.fill(calm, calmShare);
        return new HmmCandidate(mixture.components(), calm, MarkovChain.normalized(size, transitions),
                Double.NEGATIVE_INFINITY);
    }

    /** Returns the probability of keeping the state with which such a chain would switch as often as this one. */
    private static double persistence(HmmCandidate model) {
        MarkovChain chain = model.chain();
        double[] shares = chain.stationary();
        double switching = 0;
        double byChance = 0;
        for (int j = 0; j < shares.length; j++) {
            switching += shares[j] * chain.leaving(j);
            byChance += shares[j] * (1 - shares[j]);
        }
        return byChance > 0 ? Math.max(0.5, Math.min(0.99, 1 - switching / byChance)) : 0.9;
    }
}
