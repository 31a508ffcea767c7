package org.bwbwg.internal.hmm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bwbwg.internal.mixture.Component;

/**
 * A hidden Markov model as the search holds it.
 *
 * @param components each state's law; its mass is the logarithm of the state's share of the rows
 * @param calm each state's probability of a calm
 * @param transitions the row-major transition matrix
 * @param value the penalised log-likelihood; -&infin; until it has been worked out
 */
record HmmCandidate(List<Component> components, double[] calm, double[] transitions, double value) {
    int size() {
        return components.size();
    }

    MarkovChain chain() {
        return new MarkovChain(size(), transitions);
    }

    HmmCandidate withValue(double found) {
        return new HmmCandidate(components, calm, transitions, found);
    }

    /** Returns a start in which one state has another law. */
    HmmCandidate with(int state, Component law) {
        List<Component> changed = new ArrayList<>(components);
        changed.set(state, law.with(Component.MASS, components.get(state).mass()));
        return new HmmCandidate(changed, calm, transitions, Double.NEGATIVE_INFINITY);
    }

    /** Returns a start in which every state's law is changed. */
    HmmCandidate map(UnaryOperator<Component> change) {
        return new HmmCandidate(components.stream().map(change).toList(), calm, transitions, Double.NEGATIVE_INFINITY);
    }
}
