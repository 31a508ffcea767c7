package org.bwbwg.internal.hmm;

import java.util.Arrays;
import org.bwbwg.internal.mixture.Component;

/**
 * Where a model's parameters stand in the point that Newton's method moves: each state's {@link Component}, then each
 * state's calm and its complement, then the transitions.
 *
 * <p>Probabilities are held as roots: each is the square of its root over the sum of the squares in its row. The
 * information in a root hardly depends on its size, and a probability of 0, which many transitions have, is an ordinary
 * maximum. The largest root of each row is held fixed.
 *
 * @param states the number of states
 */
record HmmCoordinates(int states) {
    int size() {
        return transitions(states);
    }

    /** Returns where a state's law begins. */
    int law(int state) {
        return state * Component.SIZE;
    }

    /** Returns where a state's two roots begin: that of a calm, and that of a used row. */
    int calm(int state) {
        return law(states) + 2 * state;
    }

    /** Returns where the roots of the transitions from a state begin. */
    int transitions(int state) {
        return calm(states) + states * state;
    }

    double[] point(HmmCandidate model) {
        double[] point = new double[size()];
        for (int j = 0; j < states; j++) {
            setLaw(point, j, model.components().get(j));
            point[calm(j)] = Math.sqrt(model.calm()[j]);
            point[calm(j) + 1] = Math.sqrt(1 - model.calm()[j]);
        }
        for (int at = 0; at < states * states; at++) {
            point[transitions(0) + at] = Math.sqrt(model.transitions()[at]);
        }
        return point;
    }

    void setLaw(double[] point, int state, Component law) {
        System.arraycopy(law.with(Component.MASS, 0).coordinates(), 0, point, law(state), Component.SIZE);
    }

    double[] calms(double[] point) {
        double[] calm = new double[states];
        Arrays.setAll(calm, j -> point[calm(j)] * point[calm(j)] / squares(point, calm(j), 2));
        return calm;
    }

    MarkovChain chain(double[] point) {
        return new MarkovChain(states, MarkovChain.normalized(states,
                Arrays.stream(point, transitions(0), size()).map(root -> root * root).toArray()));
    }

    /** Fills in the derivatives in the transitions' roots, from those that {@link MarkovChain#gradient} gives. */
    void setTransitionSlopes(double[] point, double[] byTransition, double[] into) {
        for (int i = 0; i < states; i++) {
            double sum = squares(point, transitions(i), states);
            for (int j = 0; j < states; j++) {
                into[transitions(i) + j] = 2 * point[transitions(i) + j] * byTransition[i * states + j] / sum;
            }
        }
    }

    /** Fills in the derivatives of {@code calms * log(c) + used * log(1 - c)} in a state's two roots. */
    void setCalmSlopes(double[] point, int state, double calms, double used, double[] into) {
        int at = calm(state);
        double rows = (calms + used) / squares(point, at, 2);
        for (int i = 0; i < 2; i++) {
            into[at + i] = point[at + i] == 0 ? 0
                    : 2 * ((i == 0 ? calms : used) / point[at + i] - rows * point[at + i]);
        }
    }

    /** Returns the state whose row holds a root. */
    int owner(int root) {
        return root < transitions(0) ? (root - calm(0)) / 2 : (root - transitions(0)) / states;
    }

    /** Returns the probability that a root stands for. */
    double probability(double[] point, int root) {
        return point[root] * point[root] / squares(point, rowStart(root), rowWidth(root));
    }

    /** Returns which roots are the largest of their rows. */
    boolean[] largestRoots(double[] point) {
        boolean[] largest = new boolean[size()];
        for (int from = calm(0); from < size(); from += rowWidth(from)) {
            int best = from;
            for (int at = from; at < from + rowWidth(from); at++) {
                best = Math.abs(point[at]) > Math.abs(point[best]) ? at : best;
            }
            largest[best] = true;
        }
        return largest;
    }

    private int rowStart(int root) {
        return root < transitions(0) ? calm(owner(root)) : transitions(owner(root));
    }

    private int rowWidth(int root) {
        return root < transitions(0) ? 2 : states;
    }

    private static double squares(double[] point, int from, int count) {
        double sum = 0;
        for (int at = from; at < from + count; at++) {
            sum += point[at] * point[at];
        }
        return sum;
    }
}
