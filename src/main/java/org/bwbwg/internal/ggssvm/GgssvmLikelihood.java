package org.bwbwg.internal.ggssvm;

import static org.bwbwg.internal.ggssvm.GgssvmTerms.KAPPA;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.LAMBDA;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.MU;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.POWER;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.RATE;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.SHAPE;
import static org.bwbwg.internal.ggssvm.GgssvmTerms.SIZE;

import java.util.Arrays;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Objective;

/**
 * The GGSSVM's log-likelihood in coordinates that straighten its ridges. With s = a / &gamma; and
 * c = sqrt((1 + s) / 2) / s, a point p stands for
 *
 * <pre>
 * &mu; = p[MU]        sinh(&kappa;) = 2 sinh(p[KAPPA]) / (1 + s)    &lambda; = p[LAMBDA]
 * s = exp(p[POWER])   &gamma; = c exp(p[SHAPE])                     &eta; = log(1 + s) + c p[RATE]
 * </pre>
 *
 * <p>So as s runs to the lognormal at one end or to a power law at the other, the other coordinates settle. A step
 * through &kappa; = 0 comes out at the opposite &mu; and &lambda;, which is the same distribution. One thread only.
 */
public final class GgssvmLikelihood implements Objective {
    private static final double MOST_CONCENTRATION = 15;
    private static final double LEAST_SHAPE = 0.03;
    private static final double LEAST_RATIO = 0.01;
    private static final double MOST_RATIO = 1e4;
    /** Towards the lognormal, &beta; grows like s^(1/&gamma;). Its square must stay a finite number. */
    private static final double MOST_LOG_BETA = 280;
    private static final double[] LONGEST_STEP = {0.6, 1, 2, 3, 0.7, 1.5};

    final GgssvmData data;
    final GgssvmTerms terms;
    final boolean[] held = new boolean[SIZE];
    final double[] lowest = new double[SIZE];
    final double[] highest = new double[SIZE];
    private final double[] jacobian = new double[SIZE * SIZE];
    private final double[] product = new double[SIZE];

    public GgssvmLikelihood(GgssvmData data) {
        this.data = data;
        terms = new GgssvmTerms(data);
        Arrays.fill(lowest, Double.NEGATIVE_INFINITY);
        Arrays.fill(highest, Double.POSITIVE_INFINITY);
        highest[KAPPA] = MOST_CONCENTRATION;
        lowest[LAMBDA] = -1;
        highest[LAMBDA] = 1;
        lowest[SHAPE] = Math.log(LEAST_SHAPE);
        lowest[POWER] = Math.log(LEAST_RATIO);
        double most = MOST_RATIO;
        while (most > 2 && data.spread() * Math.sqrt(most) * Math.log(most) > MOST_LOG_BETA) {
            most *= 0.8;
        }
        highest[POWER] = Math.log(most);
    }

    static double ratio(double[] point) {
        return Math.exp(point[POWER]);
    }

    static double stretch(double[] point) {
        return Math.sqrt((1 + ratio(point)) / 2) / ratio(point);
    }

    static double gamma(double[] point) {
        return stretch(point) * Math.exp(point[SHAPE]);
    }

    static double eta(double[] point) {
        return Math.log1p(ratio(point)) + stretch(point) * point[RATE];
    }

    static double kappa(double[] point) {
        double sinh = 2 * Math.sinh(point[KAPPA]) / (1 + ratio(point));
        return Math.log1p(sinh + sinh * sinh / (1 + Math.sqrt(1 + sinh * sinh)));
    }

    @Override
    public int dimension() {
        return SIZE;
    }

    /** Returns the value, and leaves its derivatives in the model's own parameters in {@link #terms}. */
    double evaluate(double[] point) {
        return terms.evaluate(point[MU], kappa(point), point[LAMBDA], eta(point), gamma(point), ratio(point));
    }

    @Override
    public double evaluate(double[] point, double[] gradient, double[] hessian) {
        double value = evaluate(point);
        double s = ratio(point);
        double share = s / (1 + s);
        double c = stretch(point);
        // The first two derivatives of log c in log s.
        double slope = share / 2 - 1;
        double curve = share * (1 - share) / 2;
        double tanh = Math.tanh(kappa(point));
        double pull = 2 * Math.cosh(point[KAPPA]) / ((1 + s) * Math.cosh(kappa(point)));
        set(MU, 1, 0);
        set(KAPPA, pull, -share * tanh);
        set(LAMBDA, 1, 0);
        set(RATE, c, share + c * point[RATE] * slope);
        set(SHAPE, 1, slope);
        set(POWER, 0, s * (slope + 1));
        jacobian[POWER * SIZE + SHAPE] = s;
        changeCoordinates(gradient, hessian);

        double[] by = terms.gradient;
        double flat = 1 - tanh * tanh;
        hessian[KAPPA * SIZE + KAPPA] += by[KAPPA] * tanh * (1 - pull * pull);
        hessian[SHAPE * SIZE + SHAPE] += by[SHAPE] + by[POWER] * s;
        hessian[POWER * SIZE + KAPPA] -= by[KAPPA] * share * pull * flat;
        hessian[POWER * SIZE + RATE] += by[RATE] * c * slope;
        hessian[POWER * SIZE + SHAPE] += by[SHAPE] * slope + by[POWER] * s * (slope + 1);
        hessian[POWER * SIZE + POWER] += by[KAPPA] * tanh * (share * share * flat - 2 * curve)
                + by[RATE] * (2 * curve + c * point[RATE] * (slope * slope + curve))
                + by[SHAPE] * (slope * slope + curve) + by[POWER] * s * ((slope + 1) * (slope + 1) + curve);
        return Double.isFinite(hessian[SIZE * SIZE - 1]) ? value : Double.NaN;
    }

    /** Sets a parameter's derivatives in its own coordinate and in log s. */
    private void set(int parameter, double byOwn, double byRatio) {
        jacobian[parameter * SIZE + parameter] = byOwn;
        jacobian[parameter * SIZE + POWER] = byRatio;
    }

    private void changeCoordinates(double[] gradient, double[] hessian) {
        for (int i = 0; i < SIZE; i++) {
            gradient[i] = 0;
            for (int p = 0; p < SIZE; p++) {
                gradient[i] += terms.gradient[p] * jacobian[p * SIZE + i];
                product[p] = 0;
                for (int r = 0; r < SIZE; r++) {
                    product[p] += terms.hessian[Math.max(p, r) * SIZE + Math.min(p, r)] * jacobian[r * SIZE + i];
                }
            }
            for (int j = 0; j <= i; j++) {
                hessian[i * SIZE + j] = 0;
                for (int p = 0; p < SIZE; p++) {
                    hessian[i * SIZE + j] += product[p] * jacobian[p * SIZE + j];
                }
            }
        }
    }

    @Override
    public void stepLimits(double[] point, double[] below, double[] above) {
        for (int i = 0; i < SIZE; i++) {
            below[i] = held[i] ? 0 : Math.min(LONGEST_STEP[i], point[i] - lowest[i]);
            above[i] = held[i] ? 0 : Math.min(LONGEST_STEP[i], highest[i] - point[i]);
        }
    }

    @Override
    public void move(double[] from, double[] step, double[] to) {
        for (int i = 0; i < SIZE; i++) {
            to[i] = from[i] + step[i];
            if (to[i] < lowest[i] + 1e-12) {
                to[i] = lowest[i];
            } else if (to[i] > highest[i] - 1e-12) {
                to[i] = highest[i];
            }
        }
        if (to[KAPPA] < 0) {
            to[KAPPA] = -to[KAPPA];
            to[MU] += Math.PI;
            to[LAMBDA] = 0 - to[LAMBDA];
        }
        to[MU] = Circle.wrap(to[MU]);
    }
}
