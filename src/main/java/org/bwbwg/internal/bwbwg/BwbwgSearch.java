package org.bwbwg.internal.bwbwg;

import static org.bwbwg.internal.bwbwg.BwbwgLikelihood.ANGLE;
import static org.bwbwg.internal.bwbwg.BwbwgLikelihood.DECAY;
import static org.bwbwg.internal.bwbwg.BwbwgLikelihood.GAP;
import static org.bwbwg.internal.bwbwg.BwbwgLikelihood.SHAPE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.estimation.QTransform;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Newton;

/**
 * The search for the global maximum of the BWBWG likelihood. Simpler models are tried first and win ties, so that a
 * maximum on a boundary is reported there. One instance makes one search.
 *
 * <p>For given q, alpha and gamma the joint fit minimises (&sum; a g)(&sum; b / g) with g linear on the disc, which is
 * a convex problem, and for a given point of the disc it is concave in gamma. So the local maxima differ in q, and that
 * is where the starts are spread: a pair (alpha, epsilon) is started from both ends of q, and one that comes near the
 * best is then scanned along q.
 *
 * <p>Many rows in narrow classes are first searched as if each lay at its class's midpoint, where an evaluation costs
 * far less. Only the maxima that come near the best are then maximised on the classes themselves.
 */
public final class BwbwgSearch {
    /** The details that list the values of alpha and of epsilon that come within {@link #CLOSE} of the maximum. */
    public static final String CLOSE_ALPHAS = "close_alphas";
    public static final String CLOSE_EPSILONS = "close_epsilons";
    public static final double CLOSE = 2;
    private static final double NO_RIVAL = Double.NEGATIVE_INFINITY;
    /** A pair is scanned along q if it ends within this gap, plus that for each row, of the best. */
    private static final double CONTENDER_GAP = 2;
    private static final double CONTENDER_GAP_PER_ROW = 0.01;
    private static final double SCAN_STEP = 1.2;
    private static final double SCAN_REACH = 5;
    /** Midpoints stand in for classes up to this {@link BwbwgLikelihood#coarseness}. */
    private static final double MOST_COARSENESS = 0.3;
    /** They may misjudge one maximum against another by this much, plus so much for each row times the coarseness. */
    private static final double MIDPOINT_ERROR = 2;
    private static final double MIDPOINT_ERROR_PER_ROW = 0.03;
    private static final double SMALL_SHAPE = 0.7;
    /** Two runs that end closer than this have found the same maximum. */
    private static final double SAME = 1e-5;

    private final BwbwgLikelihood likelihood;
    private final Newton newton;
    private final Cells cells;
    private final int m;
    /** How far below the best a maximum must still be found in full, because this search only screens for another. */
    private final double margin;
    /** For epsilon = -1 and +1. */
    private final AlphaProfile[] profiles;
    /** The runs that ended near the best of their time. */
    private final List<LocalMaximum> nearBest = new ArrayList<>();
    private LocalMaximum best;
    /** The joint maximum at q = 1. */
    private double flatValue;

    /** Prepares a search. */
    public BwbwgSearch(BwbwgLikelihood likelihood) {
        this(likelihood, 0);
    }

    private BwbwgSearch(BwbwgLikelihood likelihood, double margin) {
        this.likelihood = likelihood;
        this.margin = margin;
        newton = new Newton(likelihood);
        cells = likelihood.cells;
        m = cells.m();
        profiles = new AlphaProfile[] {new AlphaProfile(cells), new AlphaProfile(cells)};
    }

    /** Fits one Weibull to all sectors. The shape is free if {@code gamma} is NaN. */
    LocalMaximum independent(double gamma, int epsilon) {
        likelihood.conditional = true;
        likelihood.epsilon = epsilon;
        likelihood.held[SHAPE] = !Double.isNaN(gamma);
        // The standard deviation of a Weibull's logarithm is pi / (sqrt(6) gamma).
        return atCentre(Double.isNaN(gamma) ? 1.28 / Math.max(likelihood.sums.spread, 1e-13) : gamma);
    }

    /** Finds the regression's maximum. */
    LocalMaximum regression(int[] epsilons, double gamma) {
        BwbwgSearch screen = screen();
        if (screen != null) {
            screen.regression(epsilons, gamma);
            likelihood.midpoints = false;
        }
        best = independent(gamma, epsilons[0]);
        if (screen != null && screen.trusted()) {
            return confirm(screen);
        }
        double shape = best.point()[SHAPE];
        for (int epsilon : epsilons) {
            likelihood.epsilon = epsilon;
            double[] inner = offer(maximize(0, 1, 0, shape, NO_RIVAL)).point();
            // Without the joint model's convexity, the rim can hold a local maximum beside each sector that has rows.
            double nearRim = 0.1 * (1 - Math.cos(Circle.angle(1, m)));
            for (int k = 0; k < m; k++) {
                if (cells.count(k) > 0) {
                    offer(maximize(0, nearRim, Circle.angle(k, m), inner[SHAPE], best.value() - margin));
                }
            }
        }
        return best;
    }

    /** Finds the joint maximum, for one alpha or for all in their order. */
    public LocalMaximum joint(int[] alphas, int[] epsilons) {
        BwbwgSearch screen = screen();
        if (screen != null) {
            screen.joint(alphas, epsilons);
            likelihood.midpoints = false;
            if (screen.trusted() && screen.flatValue < screen.floor()) {
                // The simpler models are too far behind to tie.
                return confirm(screen);
            }
        }
        double shape = independent(Double.NaN, epsilons[0]).point()[SHAPE];
        likelihood.conditional = false;
        likelihood.alpha = alphas[0];
        likelihood.held[DECAY] = true;
        best = atCentre(shape);
        // The maximum at q = 1, for epsilon = -1 and +1.
        double[][] flat = new double[2][];
        for (int epsilon : epsilons) {
            likelihood.epsilon = epsilon;
            flat[side(epsilon)] = offer(maximize(0, 1, 0, shape, NO_RIVAL)).point();
        }
        likelihood.held[DECAY] = false;
        flatValue = best.value();
        if (screen != null && screen.trusted()) {
            return confirm(screen);
        }
        searchPairs(alphas, epsilons, flat, shape);
        return best;
    }

    /** Returns the details {@link #CLOSE_ALPHAS} and {@link #CLOSE_EPSILONS} of the search that has ended. */
    Map<String, double[]> close() {
        double[] alphas = new double[m];
        int count = 0;
        boolean[] signs = new boolean[2];
        for (int alpha = 0; alpha < m && best != null; alpha++) {
            boolean minus = profiles[0].value(alpha) > best.value() - CLOSE;
            boolean plus = profiles[1].value(alpha) > best.value() - CLOSE;
            signs[0] |= minus;
            signs[1] |= plus;
            if (minus || plus) {
                alphas[count++] = alpha;
            }
        }
        return Map.of(CLOSE_ALPHAS, Arrays.copyOf(alphas, count),
                CLOSE_EPSILONS, Arrays.copyOfRange(new double[] {-1, 1}, signs[0] ? 0 : 1, signs[1] ? 2 : 1));
    }

    /** Switches the likelihood to midpoints and returns a search of them, or returns null if they will not do. */
    private BwbwgSearch screen() {
        if (!cells.intervals() || likelihood.midpoints || cells.total() < AlphaProfile.LARGE_SAMPLE) {
            return null;
        }
        double coarseness = likelihood.coarseness();
        likelihood.midpoints = coarseness <= MOST_COARSENESS;
        return likelihood.midpoints
                ? new BwbwgSearch(likelihood, MIDPOINT_ERROR + MIDPOINT_ERROR_PER_ROW * coarseness * cells.total())
                : null;
    }

    private boolean trusted() {
        return best.converged() && !nearPowerLaw();
    }

    /** Above a threshold, a small shape lies on a long ridge towards a power law, where no short cut is safe. */
    private boolean nearPowerLaw() {
        return cells.truncation() > 0 && best.point()[SHAPE] < SMALL_SHAPE;
    }

    /** Maximises the exact likelihood from each distinct maximum that a screen has found near its best. */
    private LocalMaximum confirm(BwbwgSearch screen) {
        List<LocalMaximum> starts = new ArrayList<>(List.of(screen.best));
        for (LocalMaximum found : screen.nearBest) {
            boolean wanted = found.value() >= screen.floor();
            for (int i = 0; wanted && i < starts.size(); i++) {
                LocalMaximum known = starts.get(i);
                wanted = known.alpha() != found.alpha() || known.epsilon() != found.epsilon()
                        || Math.abs(known.value() - found.value()) > SAME;
            }
            if (wanted) {
                starts.add(found);
            }
        }
        for (LocalMaximum start : starts) {
            likelihood.alpha = start.alpha();
            likelihood.epsilon = start.epsilon();
            offer(maximize(start.point().clone(), best == null ? NO_RIVAL : floor()));
        }
        return best;
    }

    private void searchPairs(int[] alphas, int[] epsilons, double[][] flat, double shape) {
        double[] decay = new double[m];
        int first = 0;
        for (int i = 0; i < alphas.length; i++) {
            decay[alphas[i]] = decayStart(alphas[i]);
            first = decay[alphas[i]] > decay[alphas[first]] ? i : first;
        }
        // The alpha nearest the rows goes first, since a good early maximum cuts the other runs short.
        boolean[] onGrid = new boolean[m];
        for (int step = 0; step < alphas.length; step++) {
            int alpha = alphas[(first + step) % alphas.length];
            onGrid[alpha] = alpha == alphas[0] || profiles[0].onGrid(alpha, alphas[first]);
            for (int e = 0; onGrid[alpha] && e < epsilons.length; e++) {
                fromBothEnds(alpha, epsilons[e], flat[side(epsilons[e])], decay[alpha], shape);
            }
        }
        for (int e = 0; alphas.length > 1 && e < epsilons.length; e++) {
            bisect(epsilons[e], flat[side(epsilons[e])], decay, shape);
        }
        double contender = best.value() - CONTENDER_GAP - CONTENDER_GAP_PER_ROW * cells.total();
        boolean everyPair = alphas.length == 1 || nearPowerLaw();
        for (int alpha : alphas) {
            for (int epsilon : epsilons) {
                AlphaProfile profile = profiles[side(epsilon)];
                if (profile.at(alpha) == null && everyPair) {
                    fromBothEnds(alpha, epsilon, flat[side(epsilon)], decay[alpha], shape);
                }
                double before = profile.value(alpha);
                if (everyPair || before >= contender && (onGrid[alpha] || profile.peak(alpha))) {
                    scanDecay(alpha, epsilon, flat[side(epsilon)], decay[alpha]);
                    if (alphas.length > 1 && profile.value(alpha) > Math.max(contender, before + 1)) {
                        follow(profile.at(alpha), 1, contender);
                        follow(profile.at(alpha), m - 1, contender);
                    }
                }
            }
        }
    }

    /** Tries the middle of each gap in a profile that could hold a close maximum, until no such gap is left. */
    private void bisect(int epsilon, double[] flat, double[] decay, double shape) {
        AlphaProfile profile = profiles[side(epsilon)];
        for (boolean more = true; more;) {
            more = false;
            for (int alpha = 0; alpha < m; alpha++) {
                int middle = profile.at(alpha) == null ? -1 : profile.gapToTry(alpha, floor());
                if (middle >= 0 && profile.narrowGap(alpha) && !nearPowerLaw()) {
                    fromNeighbours(middle, profile);
                } else if (middle >= 0) {
                    fromBothEnds(middle, epsilon, flat, decay[middle], shape);
                }
                more |= middle >= 0;
            }
        }
    }

    /** Starts from the maxima at the two ends of a narrow gap. */
    private void fromNeighbours(int alpha, AlphaProfile profile) {
        LocalMaximum before = profile.at(profile.neighbour(alpha, m - 1));
        LocalMaximum after = profile.at(profile.neighbour(alpha, 1));
        likelihood.alpha = alpha;
        likelihood.epsilon = before.epsilon();
        offer(maximize(before.point().clone(), floor()));
        offer(maximize(after.point().clone(), floor()));
    }

    /**
     * Starts from q = 1 and from a steep w. With epsilon = -1 the steep start is at the rim beside alpha, where h
     * cancels the peak of w. That is a local maximum of its own when the sector is nearly empty.
     */
    private void fromBothEnds(int alpha, int epsilon, double[] flat, double decay, double shape) {
        likelihood.alpha = alpha;
        likelihood.epsilon = epsilon;
        offer(maximize(0, flat[GAP], flat[ANGLE], flat[SHAPE], floor()));
        offer(epsilon > 0 ? maximize(decay + 1.5, 1, 0, shape, floor())
                : maximize(decay + 2, 0.02, Circle.angle(alpha, m), shape, floor()));
    }

    /** Traces the profile over q towards ever steeper w, and starts a free run from each of its points. */
    private void scanDecay(int alpha, int epsilon, double[] flat, double decay) {
        likelihood.alpha = alpha;
        likelihood.epsilon = epsilon;
        double[] ridge = flat;
        for (double at = SCAN_STEP; at < decay + SCAN_REACH; at += SCAN_STEP * Math.max(1, at / 3)) {
            likelihood.held[DECAY] = true;
            ridge = maximize(at, ridge[GAP], ridge[ANGLE], ridge[SHAPE], Double.POSITIVE_INFINITY).point();
            likelihood.held[DECAY] = false;
            offer(maximize(at, ridge[GAP], ridge[ANGLE], ridge[SHAPE], best.value() - margin));
        }
    }

    /** Carries a maximum that the usual starts missed to the next values of alpha, while it beats what they have. */
    private void follow(LocalMaximum found, int step, double contender) {
        AlphaProfile profile = profiles[side(found.epsilon())];
        LocalMaximum last = found;
        for (boolean gained = true; gained;) {
            likelihood.alpha = (last.alpha() + step) % m;
            double before = profile.value(likelihood.alpha);
            last = offer(maximize(last.point().clone(), floor()));
            gained = last.value() > Math.max(contender, before + SAME);
        }
    }

    /** Returns about the decay whose mean distance from alpha is that of the rows. */
    private double decayStart(int alpha) {
        double distance = 0;
        for (int k = 0; k < m; k++) {
            distance += cells.count(k) * Circle.steps(k, alpha, m);
        }
        distance /= cells.total();
        double fill = 4 * distance / m;
        if (fill >= 1) {
            return 0;
        }
        double q = distance / (1 + Math.sqrt(1 + distance * distance));
        return QTransform.coordinate(Math.max(q, 1e-12), m) * (1 - fill * fill * fill * fill);
    }

    /** Maximises with d = 0, from q = 1. */
    private LocalMaximum atCentre(double shape) {
        likelihood.held[GAP] = true;
        likelihood.held[ANGLE] = true;
        LocalMaximum maximum = maximize(0, 1, 0, shape, NO_RIVAL);
        likelihood.held[GAP] = false;
        likelihood.held[ANGLE] = false;
        return maximum;
    }

    private LocalMaximum maximize(double decay, double gap, double angle, double shape, double rival) {
        return maximize(likelihood.start(decay, gap, angle, shape), rival);
    }

    private LocalMaximum maximize(double[] point, double rival) {
        double value = newton.maximize(point, rival);
        return new LocalMaximum(point, value, likelihood.alpha, likelihood.epsilon, newton.converged());
    }

    /** Returns the value below which a maximum is of no interest. */
    private double floor() {
        return best.value() - CLOSE - margin;
    }

    private LocalMaximum offer(LocalMaximum found) {
        profiles[side(found.epsilon())].add(found);
        if (best == null || found.value() > best.value() + 1e-10 + 4e-15 * Math.abs(found.value())) {
            best = found;
        }
        if (margin > 0 && found.value() >= floor()) {
            nearBest.add(found);
        }
        return found;
    }

    private static int side(int epsilon) {
        return (epsilon + 1) / 2;
    }
}
