package org.bwbwg.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.bwbwg.internal.distribution.Checks;

/** A free frequency and a free Weibull in each sector: the wind industry's standard description of a climate. */
public final class SectorWeibull implements CylindricalDistribution {
    private final double[] frequency;
    private final Weibull[] laws;

    private SectorWeibull(double[] frequency, Weibull[] laws) {
        double total = 0;
        for (double share : frequency) {
            Checks.require(share >= 0 && Double.isFinite(share), "A frequency", share, "0 or more");
            total += share;
        }
        Checks.positive("The sum of the frequencies", total);
        this.frequency = new double[frequency.length];
        for (int k = 0; k < frequency.length; k++) {
            this.frequency[k] = frequency[k] / total;
        }
        this.laws = laws;
    }

    /** Makes the distribution from each sector's frequency, in any unit, and its Weibull's scale and shape. */
    public static SectorWeibull of(double[] frequency, double[] scale, double[] shape) {
        int m = frequency.length;
        Checks.sectors(m);
        Checks.require(scale.length == m, "The number of scales", scale.length, "that of the frequencies, " + m);
        Checks.require(shape.length == m, "The number of shapes", shape.length, "that of the frequencies, " + m);
        Weibull[] laws = new Weibull[m];
        for (int k = 0; k < m; k++) {
            laws[k] = new Weibull(shape[k], Math.log(scale[k]));
        }
        return new SectorWeibull(frequency, laws);
    }

    /** Joins the BWBWG regression, a law of x in each sector, with free frequencies. */
    public static SectorWeibull regression(double[] frequency, int epsilon, double d, double mu, double beta,
            double gamma) {
        Checks.sectors(frequency.length);
        return new SectorWeibull(frequency, Bwbwg.magnitudes(frequency.length, 0, epsilon, d, mu, beta, gamma));
    }

    @Override
    public String family() {
        return "sector_weibull";
    }

    /** Returns {@code frequency_k}, {@code scale_k} and {@code shape_k} for each sector k in turn. */
    @Override
    public Map<String, Double> parameters() {
        Map<String, Double> parameters = new LinkedHashMap<>();
        for (int k = 0; k < laws.length; k++) {
            parameters.put("frequency_" + k, frequency[k]);
            parameters.put("scale_" + k, laws[k].scale());
            parameters.put("shape_" + k, laws[k].shape());
        }
        return parameters;
    }

    @Override
    public int m() {
        return laws.length;
    }

    @Override
    public double logProbability(int sector) {
        return Math.log(frequency[Checks.sector(sector, m())]);
    }

    @Override
    public Weibull magnitude(int sector) {
        return laws[Checks.sector(sector, m())];
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof SectorWeibull that && Arrays.equals(frequency, that.frequency)
                && Arrays.equals(laws, that.laws);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(frequency) + Arrays.hashCode(laws);
    }

    @Override
    public String toString() {
        return "SectorWeibull(m=" + m() + ", " + parameters() + ")";
    }
}
