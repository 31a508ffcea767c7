package org.bwbwg.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bwbwg.internal.distribution.Checks;
import org.bwbwg.internal.distribution.MagnitudeMixture;
import org.bwbwg.numerics.Logs;

/**
 * A weighted sum of BWBWG distributions on the same sectors. For example, a sea breeze beside a land wind:
 *
 * <pre>{@code
 * BwbwgMixture wind = BwbwgMixture.of(new double[] {0.7, 0.3},
 *         List.of(Bwbwg.of(16, 12, 1, 0.7, 0.5, 0.3, 0.15, 2.2), Bwbwg.of(16, 4, -1, 0.5, 0.2, 1, 0.3, 3.5)));
 * double seaBreeze = wind.membership(4, 3.0)[1];
 * }</pre>
 */
public final class BwbwgMixture implements CylindricalDistribution {
    /** The most components a mixture takes. */
    public static final int MOST_COMPONENTS = 12;

    private static final List<String> NAMES = List.of("weight", "alpha", "epsilon", "q", "d", "mu", "beta", "gamma");

    private final double[] weights;
    private final List<Bwbwg> components;
    private final double[] logPmf;

    private BwbwgMixture(double[] weights, List<Bwbwg> components) {
        this.weights = weights;
        this.components = components;
        logPmf = new double[components.get(0).m()];
        Arrays.setAll(logPmf, k -> Logs.sum(logMasses(k)));
    }

    /**
     * Makes the mixture.
     *
     * @param weights each component's share, in any unit
     * @param components from 1 to 12, all with the same m
     * @throws IllegalArgumentException if a weight is negative, or the components do not go together
     */
    public static BwbwgMixture of(double[] weights, List<Bwbwg> components) {
        Checks.require(!components.isEmpty() && components.size() <= MOST_COMPONENTS, "The number of components",
                components.size(), "from 1 to " + MOST_COMPONENTS);
        Checks.require(weights.length == components.size(), "The number of weights", weights.length,
                "that of the components, " + components.size());
        int m = components.get(0).m();
        for (int j = 0; j < weights.length; j++) {
            Checks.require(weights[j] >= 0 && Double.isFinite(weights[j]), "weight_" + (j + 1), weights[j],
                    "0 or more");
            Checks.require(components.get(j).m() == m, "m of component " + (j + 1), components.get(j).m(),
                    "that of the first, " + m);
        }
        double sum = Arrays.stream(weights).sum();
        Checks.positive("The sum of the weights", sum);
        // Shares that already add up are kept to the last digit, so that parameters() rebuilds an equal mixture.
        double total = Math.abs(sum - 1) < 1e-14 ? 1 : sum;
        return new BwbwgMixture(Arrays.stream(weights).map(w -> w / total).toArray(), List.copyOf(components));
    }

    /**
     * Makes the mixture from parameters named as in {@link #parameters()}.
     *
     * @throws IllegalArgumentException if one is absent or out of its range
     */
    public static BwbwgMixture of(int m, Map<String, Double> parameters) {
        double[] weights = new double[(parameters.size() + NAMES.size() - 1) / NAMES.size()];
        List<Bwbwg> components = new ArrayList<>();
        for (int j = 0; j < weights.length; j++) {
            double[] own = new double[NAMES.size()];
            for (int i = 0; i < own.length; i++) {
                String name = NAMES.get(i) + "_" + (j + 1);
                if (!parameters.containsKey(name)) {
                    throw new IllegalArgumentException("A mixture needs " + name + ", but it was not given.");
                }
                own[i] = parameters.get(name);
                Checks.require(i != 1 && i != 2 || own[i] == (int) own[i], name, own[i], "a whole number");
            }
            weights[j] = own[0];
            components.add(Bwbwg.of(m, (int) own[1], (int) own[2], own[3], own[4], own[5], own[6], own[7]));
        }
        return of(weights, components);
    }

    /** Returns the components' shares, which add up to 1. */
    public double[] weights() {
        return weights.clone();
    }

    /** Returns the components. */
    public List<Bwbwg> components() {
        return components;
    }

    /** Returns the probability that a row came from each component; NaN for a row that none can give. */
    public double[] membership(int sector, double x) {
        return membership(sector, x, x);
    }

    /** As {@link #membership(int, double)}, for a magnitude known to lie in an interval. Equal ends are a point. */
    public double[] membership(int sector, double lower, double upper) {
        double[] terms = logMasses(sector);
        for (int j = 0; j < terms.length; j++) {
            if (terms[j] != Double.NEGATIVE_INFINITY) {
                Weibull law = components.get(j).magnitude(sector);
                terms[j] += lower == upper ? law.logDensity(lower) : law.logProbability(lower, upper);
            }
        }
        return Logs.shares(terms);
    }

    private double[] logMasses(int sector) {
        double[] terms = new double[weights.length];
        Arrays.setAll(terms, j -> Math.log(weights[j]) + components.get(j).logProbability(sector));
        return terms;
    }

    @Override
    public String family() {
        return "mixture";
    }

    /** Returns {@code weight_1}, {@code alpha_1} and so on up to {@code gamma_1}, then the next component's. */
    @Override
    public Map<String, Double> parameters() {
        Map<String, Double> parameters = new LinkedHashMap<>();
        for (int j = 0; j < weights.length; j++) {
            String suffix = "_" + (j + 1);
            parameters.put("weight" + suffix, weights[j]);
            components.get(j).parameters().forEach((name, value) -> parameters.put(name + suffix, value));
        }
        return parameters;
    }

    @Override
    public int m() {
        return logPmf.length;
    }

    @Override
    public double logProbability(int sector) {
        return logPmf[Checks.sector(sector, m())];
    }

    /** In a sector that no component reaches, the components' laws there are mixed by their plain weights. */
    @Override
    public MagnitudeDistribution magnitude(int sector) {
        double[] logShares = logProbability(sector) == Double.NEGATIVE_INFINITY
                ? Arrays.stream(weights).map(Math::log).toArray() : logMasses(sector);
        return new MagnitudeMixture(logShares, j -> components.get(j).magnitude(sector));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof BwbwgMixture that && Arrays.equals(weights, that.weights)
                && components.equals(that.components);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(weights) + components.hashCode();
    }

    @Override
    public String toString() {
        return "BwbwgMixture(m=" + m() + ", " + parameters() + ")";
    }
}
