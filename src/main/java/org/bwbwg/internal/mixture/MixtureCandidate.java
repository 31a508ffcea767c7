package org.bwbwg.internal.mixture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bwbwg.numerics.Logs;

/**
 * A mixture as the search holds it.
 *
 * @param components its components
 * @param value its penalised log-likelihood; -&infin; until it has been evaluated
 * @param converged whether it is a local maximum
 */
public record MixtureCandidate(List<Component> components, double value, boolean converged) {
    /** Returns a start, with the masses scaled to add up to 1. */
    public static MixtureCandidate start(List<Component> components) {
        double[] masses = new double[components.size()];
        for (int j = 0; j < masses.length; j++) {
            masses[j] = components.get(j).mass();
        }
        double total = Logs.sum(masses);
        List<Component> scaled = new ArrayList<>(masses.length);
        for (Component part : components) {
            scaled.add(part.plus(Component.MASS, -total));
        }
        return new MixtureCandidate(scaled, Double.NEGATIVE_INFINITY, false);
    }

    int size() {
        return components.size();
    }

    Component get(int j) {
        return components.get(j);
    }

    /** Returns a start that has the first of the given components in place of the j-th, and the others at the end. */
    MixtureCandidate replace(int j, Component... others) {
        List<Component> changed = new ArrayList<>(components);
        changed.addAll(List.of(others));
        if (others.length == 0) {
            changed.remove(j);
        } else {
            changed.set(j, changed.remove(size()));
        }
        return start(changed);
    }

    /** Returns a start in which the j-th component has the other epsilon. */
    MixtureCandidate flip(int j) {
        return replace(j, get(j).flipped());
    }

    /** Returns a start with one more component. */
    MixtureCandidate plus(Component other) {
        return replace(0, get(0), other);
    }

    double[] point() {
        double[] point = new double[size() * Component.SIZE];
        for (int j = 0; j < size(); j++) {
            System.arraycopy(get(j).coordinates(), 0, point, j * Component.SIZE, Component.SIZE);
        }
        return point;
    }

    int[] epsilons() {
        return components.stream().mapToInt(Component::epsilon).toArray();
    }

    /** Tells whether another mixture of this size has the same alphas and epsilons. */
    boolean sameChoices(MixtureCandidate other, int m) {
        return IntStream.range(0, size()).allMatch(
                j -> get(j).sector(m) == other.get(j).sector(m) && get(j).epsilon() == other.get(j).epsilon());
    }
}
