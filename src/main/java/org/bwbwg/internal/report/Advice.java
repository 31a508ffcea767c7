package org.bwbwg.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Observed;
import org.bwbwg.fit.Parameter;
import org.bwbwg.fit.Parameter.Role;
import org.bwbwg.internal.bwbwg.BwbwgSearch;
import org.bwbwg.internal.family.Families;
import org.bwbwg.internal.family.Family;
import org.bwbwg.internal.family.Roles;
import org.bwbwg.internal.mixture.MixtureEstimates;
import org.bwbwg.numerics.Text;

/** The notes under a printed fit: what a boundary means, and what in the data speaks against the fit. */
public final class Advice {
    /** Sector counts plainly contradict a fit beyond this normal deviate, a p-value of about 1 in 10,000. */
    private static final double PLAIN_DEVIATE = 3.7;
    /** With very many rows any misfit is significant; below this share of misplaced rows it does not matter. */
    private static final double PLAIN_SHARE = 0.02;
    private static final double FEWEST_EXPECTED = 5;
    private static final int MOST_LISTED = 6;

    private Advice() {
    }

    static List<String> boundaries(Fit fit) {
        List<String> notes = new ArrayList<>();
        Family family = Families.of(fit.model());
        for (Parameter parameter : fit.parameters()) {
            String meaning = parameter.status() == Parameter.Status.BOUNDARY ? meaning(fit, family, parameter) : null;
            if (meaning != null) {
                notes.add(parameter.name() + " = " + Text.plain(parameter.estimate()) + " is on its boundary: "
                        + meaning);
            }
        }
        if (!fit.boundary().isEmpty() && !family.separateSectors()) {
            notes.add("The standard errors hold " + String.join(", ", fit.boundary()) + " at the boundary.");
        }
        return notes;
    }

    /** Says what it means that a parameter is on its boundary, or returns null where a warning says so already. */
    private static String meaning(Fit fit, Family family, Parameter parameter) {
        int component = parameter.component();
        double value = parameter.estimate();
        String within = Roles.find(fit, Role.SHARE, component) == null ? "" : "in this component ";
        Parameter phase = Roles.find(fit, Role.PHASE, component);
        String meaning = switch (parameter.role()) {
            case DECAY -> value == 0 ? "every direction is " + family.alphaName(component) + "."
                    : "w is flat, so " + family.alphaName(component) + " means nothing here.";
            case DEPENDENCE -> value > 0 ? "the dependence is as strong as the model allows."
                    : "x does not depend on direction, so " + (phase == null ? "mu" : phase.name()) + " and "
                            + family.epsilonName(component) + " mean nothing here.";
            case CONCENTRATION -> value == 0 ? "x does not depend on direction." : null;
            case SKEWNESS -> "the directions are as skewed as the model allows.";
            default -> null;
        };
        return meaning == null ? null : within + meaning;
    }

    static List<String> checks(Fit fit) {
        List<String> notes = new ArrayList<>();
        Observed observed = fit.observed();
        double misplaced = misplacedShare(observed.counts(), fit.expectedShares(), fit.nobs());
        boolean independent = Families.of(fit.model()).serial().isEmpty();
        if (misplaced > PLAIN_SHARE && independent) {
            notes.add("The sector counts contradict this fit: " + Text.fixed(100 * misplaced, 0) + "% of the rows would"
                    + " have to change sector to match it. See goodness_of_fit and compare_models, and try "
                    + Families.of(fit.model()).betterModel()
                    + ", or fit_bwbwg_regression if only x given the direction matters.");
        }
        notes.addAll(openChoiceNotes(fit, false));
        if (observed.serialCorrelation() > 0 && independent) {
            notes.add("The residuals are serially correlated (" + Text.fixed(observed.serialCorrelation(), 2)
                    + " at lag 1), so these standard errors are too small. Use bootstrap(fit, block=\"auto\").");
        }
        if (observed.suggestedResolution() > 0) {
            notes.add("x lies on a coarse grid. If it was rounded, pass resolution="
                    + Text.plain(observed.suggestedResolution(), 6)
                    + ": taking rounded values as exact biases the shape.");
        }
        return notes;
    }

    /** Returns the warnings that go with the parameters' intervals. */
    public static List<Notice> intervalNotices(Fit fit) {
        return openChoiceNotes(fit, true).stream().map(note -> new Notice(Notice.Category.FIT, note)).toList();
    }

    /** Returns the note, if any, that the rows leave alpha or epsilon open; at q = 1 only if {@code evenIfFlat}. */
    private static List<String> openChoiceNotes(Fit fit, boolean evenIfFlat) {
        double[] components = fit.estimate().details().getOrDefault(MixtureEstimates.OPEN_COMPONENTS, new double[0]);
        if (components.length > 0) {
            List<String> phases = Arrays.stream(components).mapToObj(j -> Roles.find(fit, Role.PHASE, (int) j).name())
                    .toList();
            return List.of("Within " + Text.plain(BwbwgSearch.CLOSE) + " of this log-likelihood, the alpha or epsilon"
                    + " that goes with " + String.join(", ", phases) + " can be another. The intervals take the choice"
                    + " as known, so those of that mu and its d are too narrow."
                    + (Families.of(fit.model()).serial().isEmpty() ? " bootstrap(fit) allows for it." : ""));
        }
        List<String> open = openChoices(fit, evenIfFlat);
        return open.isEmpty() ? List.of() : List.of("Within " + Text.plain(BwbwgSearch.CLOSE) + " of this"
                + " log-likelihood, " + String.join(" and ", open) + ". The intervals take the choice as known, so they"
                + " are too narrow, above all that of mu. bootstrap(fit) allows for it, and so does the summary's"
                + " interval for the direction of the largest mean.");
    }

    /** Describes the discrete parameters that the data leave open, unless a boundary makes them meaningless. */
    private static List<String> openChoices(Fit fit, boolean evenIfFlat) {
        List<String> open = new ArrayList<>();
        double[] alphas = fit.estimate().details().getOrDefault(BwbwgSearch.CLOSE_ALPHAS, new double[0]);
        if (alphas.length > 1 && (evenIfFlat || Roles.find(fit, Role.DECAY, 0).estimate() < 1)) {
            List<String> values = new ArrayList<>();
            for (int i = 0; i < alphas.length && alphas.length <= MOST_LISTED; i++) {
                values.add(Text.plain(alphas[i]));
            }
            open.add("alpha can be any of "
                    + (values.isEmpty() ? Text.count(alphas.length) + " sectors" : String.join(", ", values)));
        }
        double[] epsilons = fit.estimate().details().getOrDefault(BwbwgSearch.CLOSE_EPSILONS, new double[0]);
        if (epsilons.length > 1 && Roles.find(fit, Role.DEPENDENCE, 0).estimate() > 0) {
            open.add("epsilon can have either sign");
        }
        return open;
    }

    /** Returns the share of rows in the wrong sector if Pearson's test plainly rejects the counts, and otherwise 0. */
    private static double misplacedShare(double[] counts, double[] shares, double total) {
        double statistic = 0;
        double misplaced = 0;
        double seen = 0;
        double expected = 0;
        double toCome = total;
        int groups = 0;
        for (int k = 0; k < counts.length; k++) {
            seen += counts[k];
            expected += total * shares[k];
            toCome -= total * shares[k];
            // Neighbours are pooled until they, and the sectors after them, expect enough rows.
            if (k == counts.length - 1 || expected >= FEWEST_EXPECTED && toCome >= FEWEST_EXPECTED) {
                statistic += (seen - expected) * (seen - expected) / expected;
                misplaced += Math.abs(seen - expected) / (2 * total);
                groups++;
                seen = 0;
                expected = 0;
            }
        }
        // Wilson and Hilferty's normal approximation. Not taking off the fitted parameters errs towards silence.
        double spread = 2.0 / (9 * (groups - 1));
        double deviate = (Math.cbrt(statistic / (groups - 1)) - 1 + spread) / Math.sqrt(spread);
        return deviate > PLAIN_DEVIATE ? misplaced : 0;
    }
}
