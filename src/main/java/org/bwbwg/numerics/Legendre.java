package org.bwbwg.numerics;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Gauss-Legendre rules on [0, 1], chosen by how hard the integrand is: exp(c x) has the difficulty |c|, and n nodes
 * integrate it with a relative error near (c e / 8n)^(2n).
 */
final class Legendre {
    /** The greatest difficulty that one rule takes. */
    static final double HARDEST = 19;
    private static final int MOST_NODES = 17;
    private static final double ERROR = 1e-12;
    private static final Legendre[] RULES = new Legendre[MOST_NODES + 1];

    static {
        GaussIntegratorFactory factory = new GaussIntegratorFactory();
        for (int n = 3; n <= MOST_NODES; n++) {
            RULES[n] = new Legendre(factory.legendre(n, 0, 1));
        }
    }

    final double[] node;
    final double[] weight;
    private final double reach;

    private Legendre(GaussIntegrator rule) {
        node = new double[rule.getNumberOfPoints()];
        weight = new double[node.length];
        for (int i = 0; i < node.length; i++) {
            node[i] = rule.getPoint(i);
            weight[i] = rule.getWeight(i);
        }
        // One node is kept in hand for a factor that has a double zero in the range.
        int spent = node.length - 1;
        reach = 8 * spent / Math.E * Math.pow(ERROR, 0.5 / spent);
    }

    /** Returns the shortest rule that is good to twelve digits. */
    static Legendre of(double difficulty) {
        int n = 3;
        while (n < MOST_NODES && RULES[n].reach < difficulty) {
            n++;
        }
        return RULES[n];
    }
}
