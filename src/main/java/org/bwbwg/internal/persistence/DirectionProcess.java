package org.bwbwg.internal.persistence;

import java.util.Arrays;
import java.util.List;
import org.bwbwg.numerics.Circle;

/**
 * The process behind the direction: a vector in the plane, whose two coordinates are independent and share a
 * {@link Memory}. Its angle is uniform whatever x does, and picks the sector from the climate's law given x.
 *
 * <p>The cycles add a mean to the vector. The angle is then made uniform again by its distribution function over all
 * times at which x has its present height, so the joint law is still the climate's.
 */
final class DirectionProcess {
    private static final int ANGLES = 180;
    private static final int HEIGHTS = 96;
    private static final int ROUNDS = 4;
    private static final double REACH = 4;
    private static final double LONGEST_RESULTANT = 0.9;
    /** The ageing follows the score only in this range. Gales hold their direction no longer than fresh winds do. */
    private static final double LEAST_SCORE = -2.5;
    private static final double LARGEST_SCORE = 0.5;

    /** The cycles of the cosine and the sine of the angle. */
    final Cycle cosine;
    final Cycle sine;
    private final double bottom;
    private final double width;
    /** At evenly spaced heights, the angle's distribution function. */
    private final double[][] uniform = new double[HEIGHTS + 1][ANGLES + 1];

    DirectionProcess(Cycle cosine, Cycle sine, MagnitudeProcess magnitude, List<double[]> phases) {
        this.cosine = cosine;
        this.sine = sine;
        bottom = magnitude.heightOfScore(-REACH);
        width = magnitude.heightOfScore(REACH) - bottom;
        double[] mean = new double[2];
        for (double[] phase : phases) {
            double[] own = angleDistribution(mean(phase, mean));
            double spread = magnitude.spread(phase);
            for (int j = 0; j <= HEIGHTS; j++) {
                double y = (bottom + width * j / HEIGHTS - magnitude.mean.at(phase)) / spread;
                double weight = Gaussian.density(Math.min(30, Math.abs(y))) / spread;
                for (int a = 0; a <= ANGLES; a++) {
                    uniform[j][a] += weight * own[a];
                }
            }
        }
        for (double[] row : uniform) {
            double total = row[ANGLES];
            Arrays.setAll(row, a -> row[a] / total);
        }
    }

    /**
     * Fits the cycles to the angles that would have given the record's sectors. Those depend on the cycles in turn, so
     * the two are found alternately, starting without cycles.
     */
    static DirectionProcess fit(CycleBasis basis, History history, double[] scores, ClimateTable table,
            MagnitudeProcess magnitude) {
        List<double[]> phases = basis.phases(history);
        Cycle none = new Cycle(new double[basis.size()]);
        DirectionProcess process = new DirectionProcess(none, none, magnitude, phases);
        double[] angles = new double[history.size()];
        for (int round = 0; round < ROUNDS && basis.size() > 1; round++) {
            for (int i = 0; i < angles.length; i++) {
                angles[i] = history.sector[i] < 0 ? Double.NaN : process.angle(
                        table.turn(table.level(scores[i]), history.sector[i]), magnitude.heightOfScore(scores[i]));
            }
            Cycle[] cycles = {Cycle.fit(basis, history, Arrays.stream(angles).map(Math::cos).toArray(), 1),
                Cycle.fit(basis, history, Arrays.stream(angles).map(Math::sin).toArray(), 1)};
            for (Cycle cycle : cycles) {
                cycle.coefficients()[0] -= phases.stream().mapToDouble(cycle::at).average().orElseThrow();
            }
            process = new DirectionProcess(cycles[0], cycles[1], magnitude, phases);
        }
        return process;
    }

    /**
     * Returns by how much the vector ages between two rows. A strong wind holds its direction better than a light one,
     * so with a positive steadiness it ages more slowly at higher scores. Steps without a row count as ordinary ones.
     */
    static double age(double steps, double scoreBefore, double score, double steadiness) {
        double middle = Math.max(LEAST_SCORE, Math.min(LARGEST_SCORE, (scoreBefore + score) / 2));
        return Double.isNaN(middle) ? steps : steps - 1 + Math.exp(-steadiness * middle);
    }

    /** Writes the vector's mean, and returns it. */
    double[] mean(double[] phase, double[] mean) {
        double cos = cosine.at(phase);
        double sin = sine.at(phase);
        double squared = cos * cos + sin * sin;
        double held = Math.min(squared, LONGEST_RESULTANT * LONGEST_RESULTANT);
        // This inverts the mean resultant length of the projected normal law, to within 3%.
        double factor = squared == 0 ? 0 : Math.sqrt(8 / Math.PI * held / squared) * Math.pow(1 - held, -0.3);
        mean[0] = factor * cos;
        mean[1] = factor * sin;
        return mean;
    }

    /** Returns the uniform turn of the circle that a vector stands for, at a height of x. */
    double turn(double u, double v, double height) {
        double angle = CycleBasis.fraction(Math.atan2(v, u) / Circle.TURN) * ANGLES;
        double at = index(height);
        int row = Math.min(HEIGHTS - 1, (int) at);
        double below = Interpolation.value(uniform[row], angle);
        return below + (at - row) * (Interpolation.value(uniform[row + 1], angle) - below);
    }

    /** Inverts {@link #turn}, at the nearest height of the table. */
    private double angle(double turn, double height) {
        double[] row = uniform[(int) Math.round(index(height))];
        return Circle.TURN / ANGLES * Interpolation.index(row, CycleBasis.fraction(turn));
    }

    private double index(double height) {
        return Math.max(0, Math.min(HEIGHTS, (height - bottom) / width * HEIGHTS));
    }

    /** Integrates the projected normal density (Mardia and Jupp 2000, Directional Statistics, section 3.5). */
    private static double[] angleDistribution(double[] mean) {
        double length = Math.hypot(mean[0], mean[1]);
        double towards = Math.atan2(mean[1], mean[0]);
        double[] sums = new double[ANGLES + 1];
        for (int a = 0; a < ANGLES; a++) {
            double angle = Circle.TURN * (a + 0.5) / ANGLES - towards;
            double along = length * Math.cos(angle);
            sums[a + 1] = sums[a] + Gaussian.density(length * Math.sin(angle))
                    * (Gaussian.density(along) + along * Gaussian.cdf(along));
        }
        return sums;
    }
}
