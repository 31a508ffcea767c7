package org.bwbwg.fit;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.summary.CellTables;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Draws;

/** Seeded random rows to fit, with the likelihood written out plainly, row by row, from the model's definition. */
public record Problem(int m, int[] k, double[] lower, double[] upper, double truncation) {
    /** m from 3 to mostSectors, 20 to 400 rows, gamma from 0.3 to 30; a quarter mix two laws, and so fit badly. */
    public static Problem random(long seed, int mostSectors) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong());
        int m = 3 + random.nextInt(mostSectors - 2);
        int n = (int) (20 * Math.pow(20, Math.pow(random.nextDouble(), 2)));
        double gamma = 0.3 * Math.pow(100, random.nextDouble());
        Draws draws = law(random, m, gamma).sample(n, random);
        if (random.nextInt(4) == 0) {
            Draws other = law(random, m, gamma).sample(n / 2, random);
            System.arraycopy(other.sectors(), 0, draws.sectors(), 0, n / 2);
            System.arraycopy(other.x(), 0, draws.x(), 0, n / 2);
        }
        return new Problem(m, draws.sectors(), draws.x(), null, 0);
    }

    private static Bwbwg law(SplittableRandom random, int m, double gamma) {
        double[] qs = {0, 1, 0.03, random.nextDouble(), random.nextDouble(), Math.pow(random.nextDouble(), 4.0 / m)};
        double[] ds = {0, Double.POSITIVE_INFINITY, 5 * random.nextDouble(), 2 * random.nextDouble(),
                random.nextDouble()};
        return Bwbwg.of(m, random.nextInt(m), random.nextBoolean() ? 1 : -1,
                qs[random.nextInt(20) == 0 ? 0 : 1 + random.nextInt(qs.length - 1)], ds[random.nextInt(ds.length)],
                2 * Math.PI * random.nextDouble(), Math.exp(3 * random.nextDouble() / gamma), gamma);
    }

    /** Returns the rows above their lower decile, either as they are or in classes between other quantiles. */
    public Problem coarsened(boolean truncated, boolean classes) {
        double[] sorted = Arrays.stream(lower).sorted().toArray();
        double cut = truncated ? sorted[sorted.length / 10] : 0;
        double[] edges = {cut, sorted[sorted.length / 4], sorted[sorted.length / 2], sorted[3 * sorted.length / 4],
            sorted[9 * sorted.length / 10], Double.POSITIVE_INFINITY};
        int[] kept = IntStream.range(0, k.length).filter(i -> lower[i] > cut).toArray();
        int[] classOf = Arrays.stream(kept).map(i -> (int) Arrays.stream(edges).filter(e -> e < lower[i]).count())
                .toArray();
        return new Problem(m, Arrays.stream(kept).map(i -> k[i]).toArray(),
                classes ? Arrays.stream(classOf).mapToDouble(c -> edges[c - 1]).toArray()
                        : Arrays.stream(kept).mapToDouble(i -> lower[i]).toArray(),
                classes ? Arrays.stream(classOf).mapToDouble(c -> edges[c]).toArray() : null, cut);
    }

    public Cells cells() {
        return CellTables.of(m, k, lower, upper, null, truncation);
    }

    public double[] h(int epsilon, double t, double phi) {
        double[] h = new double[m];
        Arrays.setAll(h, j -> {
            double g = 1 - t + 2 * t * Math.pow(Math.sin((phi - 2 * Math.PI * j / m) / 2), 2);
            return epsilon > 0 ? g : 1 / g;
        });
        return h;
    }

    public double[] w(int alpha, double q) {
        double[] w = new double[m];
        Arrays.setAll(w, j -> Math.pow(q, (j - alpha + m) % m) + Math.pow(q, m - (j - alpha + m) % m));
        return w;
    }

    /** Returns the log-likelihood: joint, or given the direction if w is null. */
    public double logLikelihood(double[] w, double[] h, double beta, double gamma) {
        double cut = Math.pow(beta * truncation, gamma);
        double[] logMass = new double[w == null ? 0 : m];
        Arrays.setAll(logMass, j -> w[j] == 0 || Double.isInfinite(h[j]) ? Double.NEGATIVE_INFINITY
                : Math.log(w[j]) - Math.log(h[j]) - cut * h[j]);
        double top = Arrays.stream(logMass).max().orElse(0);
        double logZ = top + Math.log(Arrays.stream(logMass).map(mass -> Math.exp(mass - top)).sum());
        double sum = 0;
        for (int i = 0; i < k.length; i++) {
            double hazard = Math.pow(beta * lower[i], gamma) * h[k[i]];
            sum += upper == null ? Math.log(gamma * hazard / lower[i]) - hazard
                    : Math.log(-Math.expm1(hazard - Math.pow(beta * upper[i], gamma) * h[k[i]])) - hazard;
            sum += w == null ? cut * h[k[i]] : logMass[k[i]] + cut * h[k[i]] - logZ;
        }
        return sum;
    }

    /** Returns the log-likelihood at an estimate's choices and these values of (q,) d, mu, beta and gamma. */
    public double logLikelihood(Estimate estimate, double[] values) {
        int alpha = estimate.choices().getOrDefault("alpha", 0);
        int d = values.length - 4;
        return logLikelihood(d == 0 ? null : w(alpha, values[0]), h(estimate.choices().get("epsilon"),
                Math.tanh(values[d]), values[d + 1] + 2 * Math.PI * alpha / m), values[d + 2], values[d + 3]);
    }
}
