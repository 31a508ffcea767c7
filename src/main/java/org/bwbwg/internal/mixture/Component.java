package org.bwbwg.internal.mixture;

import java.util.List;
import org.bwbwg.internal.estimation.CoarseCells;
import org.bwbwg.internal.estimation.QTransform;
import org.bwbwg.internal.estimation.UnitDisc;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.numerics.Circle;

/**
 * One component of a mixture, in the coordinates of the search.
 *
 * @param mass the logarithm of its share of the rows that can be seen, those above the truncation point
 * @param alpha its sector, which the search lets lie between two for a while
 * @param decay q, as {@link QTransform} holds it
 * @param gap d, as {@link UnitDisc} holds it
 * @param angle mu, measured from sector 0
 * @param scale -log(beta)
 * @param shape log(gamma)
 * @param epsilon +1 or -1
 */
public record Component(double mass, double alpha, double decay, double gap, double angle, double scale, double shape,
        int epsilon) {
    public static final int MASS = 0;
    public static final int ALPHA = 1;
    public static final int DECAY = 2;
    public static final int GAP = 3;
    public static final int ANGLE = 4;
    public static final int SCALE = 5;
    public static final int SHAPE = 6;
    /** The number of coordinates. */
    public static final int SIZE = 7;

    /** Stands for q = 0: no data can tell the two apart. */
    private static final double LEAST_Q = 1e-30;

    public static Component read(double[] point, int at, int epsilon) {
        return new Component(point[at + MASS], point[at + ALPHA], point[at + DECAY], point[at + GAP], point[at + ANGLE],
                point[at + SCALE], point[at + SHAPE], epsilon);
    }

    public static Component of(double share, Bwbwg law) {
        return new Component(Math.log(share), law.alpha(), QTransform.coordinate(Math.max(law.q(), LEAST_Q), law.m()),
                UnitDisc.gap(law.d()), law.mu() + Circle.angle(law.alpha(), law.m()), -Math.log(law.beta()),
                Math.log(law.gamma()), law.epsilon());
    }

    /** Returns the coordinate of q = 0. */
    public static double mostDecay(int m) {
        return QTransform.coordinate(LEAST_Q, m);
    }

    public double[] coordinates() {
        return new double[] {mass, alpha, decay, gap, angle, scale, shape};
    }

    public Component with(int coordinate, double value) {
        double[] point = coordinates();
        point[coordinate] = value;
        return read(point, 0, epsilon);
    }

    public Component plus(int coordinate, double change) {
        return with(coordinate, coordinates()[coordinate] + change);
    }

    /** Returns the most similar component of the other epsilon: 1 - t cos(a) is near (1 - t^2/2) / (1 + t cos(a)). */
    public Component flipped() {
        double radius = Math.min(1 - gap, 0.85);
        double shift = Math.log(1 - radius * radius / 2) * epsilon / Math.exp(shape);
        return new Component(mass, alpha, decay, 1 - radius, angle + Math.PI, scale - shift, shape, -epsilon);
    }

    /** Returns this component with alpha one sector up, with it one sector down, and with the other epsilon. */
    public List<Component> neighbours() {
        return List.of(plus(ALPHA, 1), plus(ALPHA, -1), flipped());
    }

    /** Moves this component off q = 0 and off a weight of 0, where the likelihood is too flat for a step. */
    public Component awayFromBounds(int m) {
        return with(DECAY, Math.min(decay, QTransform.coordinate(0.01, m))).with(MASS, Math.max(mass, -15));
    }

    /** Returns this component on another number of sectors, laid out as {@link CoarseCells} lays them. */
    public Component carried(int from, int to) {
        if (from == to) {
            return this;
        }
        return new Component(mass, (alpha + 0.5) * to / from - 0.5, Math.min(decay, mostDecay(to)),
                Math.max(gap, 1e-3), angle + Math.PI / from - Math.PI / to, scale, shape, epsilon);
    }

    public int sector(int m) {
        return Math.floorMod(Math.round(alpha), m);
    }

    public Bwbwg law(int m) {
        double mu = gap == 1 ? 0 : angle - Circle.angle(sector(m), m);
        return Bwbwg.of(m, sector(m), epsilon, decay >= mostDecay(m) ? 0 : QTransform.q(decay, m), UnitDisc.d(gap), mu,
                Math.exp(-scale), Math.exp(shape));
    }
}
