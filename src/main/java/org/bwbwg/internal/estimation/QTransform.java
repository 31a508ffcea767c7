package org.bwbwg.internal.estimation;

/**
 * The weights w(&zeta;) = q^&zeta; + q^(m - &zeta;) and their derivatives in the coordinate
 * u = log(1 + (m log(q) / 4)^2). In q itself the likelihood is always flat at q = 1, which stops a search; in u it
 * is not, and q = 1 is the plain bound u = 0. The weights are divided by a common factor, which no likelihood sees.
 */
public final class QTransform {
    /** Each weight, by its distance from alpha. */
    public final double[] weight;
    public final double[] logWeight;
    /** The first derivative of each log weight. */
    public final double[] slope;
    /** The second derivative of each log weight. */
    public final double[] curve;
    private final int m;
    private double at = Double.NaN;

    public QTransform(int m) {
        this.m = m;
        weight = new double[m / 2 + 1];
        logWeight = new double[m / 2 + 1];
        slope = new double[m / 2 + 1];
        curve = new double[m / 2 + 1];
    }

    public static double coordinate(double q, int m) {
        return Math.log1p(Math.pow(m * Math.log(q) / 4, 2));
    }

    public static double q(double u, int m) {
        return Math.exp(-4 * Math.sqrt(Math.expm1(u)) / m);
    }

    /** Returns du/dq. */
    public static double slope(double q, int m) {
        double r = m * Math.log(q) / 4;
        return m * r / (2 * q * (1 + r * r));
    }

    /** Fills the arrays for a coordinate. With r = -m log(q) / 2, a weight is cosh(r y), y = 1 - 2&zeta;/m. */
    public void set(double u) {
        if (u == at) {
            return;
        }
        at = u;
        double square = 4 * Math.expm1(u);
        double r = Math.sqrt(square);
        double stretch = square + 4;
        double q = Math.exp(-2 * r / m);
        int far = m / 2;
        double mirror = m % 2 == 0 ? 1 : q;
        double power = 1;
        for (int zeta = far; zeta >= 0; zeta--) {
            double y = 1 - 2.0 * zeta / m;
            double z = r * y;
            double first;
            double second;
            if (z < 0.03) {
                // The closed forms cancel here; these are the series of tanh(z)/z and its derivative in z^2.
                double zz = z * z;
                first = y * y / 2 * (1 - zz * (1.0 / 3 - zz * (2.0 / 15 - zz * 17 / 315)));
                second = y * y * y * y / 2 * (-1.0 / 3 + zz * (4.0 / 15 - zz * 17 / 105));
            } else {
                double tanh = (1 - mirror) / (1 + mirror);
                first = y * tanh / (2 * r);
                second = (y * y * (1 - tanh * tanh) / 2 - first) / (2 * square);
            }
            slope[zeta] = first * stretch;
            curve[zeta] = (second * stretch + first) * stretch;
            weight[zeta] = 1 + mirror;
            logWeight[zeta] = Math.log(1 + mirror) - 2 * r * zeta / m;
            mirror *= q * q;
        }
        for (int zeta = 0; zeta <= far; zeta++) {
            weight[zeta] *= power;
            power *= q;
        }
    }
}
