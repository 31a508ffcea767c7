package org.bwbwg.internal.distribution;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Logs;

/**
 * The BWBWG's factor h = (1 - tanh(d) cos(&theta; - &phi;))^&epsilon;, through which x depends on the direction. The
 * distribution takes its logarithm from {@link #log}. A likelihood keeps an instance, which holds h and its derivatives
 * in every sector and serves one thread.
 */
public final class DependenceFactor {
    /** At d = &infin;, a &phi; this close to a sector's centre is on it, whatever the rounding of the angle. */
    private static final double ON_CENTRE = 1e-13;
    /** Stands for a base of 0, which an empty sector can have, so that the square of its reciprocal stays finite. */
    private static final double SMALLEST_BASE = 1e-100;
    /** By m: the sine and the cosine of half of each sector's angle, in turn. */
    private static final Map<Integer, double[]> HALF_ANGLES = new ConcurrentHashMap<>();

    /** h by sector. */
    public final double[] h;
    /** 1 / h by sector. */
    public final double[] inverse;
    /** The derivative of log h as the point tanh(d) (cos &phi;, sin &phi;) moves away from the centre of the disc. */
    public final double[] outward;
    /** The derivative of log h as that point moves at right angles to the radius. */
    public final double[] sideways;
    private final double[] halfAngles;

    /** Makes the arrays for m sectors. */
    public DependenceFactor(int m) {
        h = new double[m];
        inverse = new double[m];
        outward = new double[m];
        sideways = new double[m];
        double[] known = HALF_ANGLES.get(m);
        if (known == null) {
            known = new double[2 * m];
            for (int k = 0; k < m; k++) {
                known[2 * k] = Math.sin(Circle.angle(k, m) / 2);
                known[2 * k + 1] = Math.cos(Circle.angle(k, m) / 2);
            }
            HALF_ANGLES.put(m, known);
        }
        halfAngles = known;
    }

    /** Returns log h at the angle &theta; - &phi;, which lies in [-&pi;, &pi;]. */
    public static double log(double d, double angle, int epsilon) {
        if (d == 0) {
            return 0;
        }
        double halfSine = Double.isInfinite(d) && Math.abs(angle) < ON_CENTRE ? 0 : Math.sin(angle / 2);
        // The gap 1 - tanh(d) underflows long before its logarithm does.
        double logGap = Logs.LOG_2 - 2 * d - Math.log1p(Math.exp(-2 * d));
        return epsilon * (halfSine == 0 ? logGap : Math.log(base(Math.exp(logGap), halfSine)));
    }

    /** Fills the arrays for the gap 1 - tanh(d), the angle &phi; and &epsilon;. */
    public void set(double gap, double angle, int epsilon) {
        double sine = Math.sin(angle / 2);
        double cosine = Math.cos(angle / 2);
        double[] bases = epsilon > 0 ? h : inverse;
        double[] reciprocals = epsilon > 0 ? inverse : h;
        for (int k = 0; k < h.length; k++) {
            double halfSine = halfAngles[2 * k] * cosine - halfAngles[2 * k + 1] * sine;
            double halfCosine = halfAngles[2 * k + 1] * cosine + halfAngles[2 * k] * sine;
            double base = base(gap, halfSine) + SMALLEST_BASE;
            double reciprocal = 1 / base;
            bases[k] = base;
            reciprocals[k] = reciprocal;
            outward[k] = -epsilon * (1 - 2 * halfSine * halfSine) * reciprocal;
            sideways[k] = -epsilon * 2 * halfSine * halfCosine * reciprocal;
        }
    }

    /** Returns 1 - t cos(a) as (1 - t) + 2t sin(a/2)^2, a sum of two terms that cannot cancel. */
    private static double base(double gap, double halfSine) {
        return gap + 2 * (1 - gap) * halfSine * halfSine;
    }
}
