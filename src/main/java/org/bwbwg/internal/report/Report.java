package org.bwbwg.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.bwbwg.data.Dropped;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Interval;
import org.bwbwg.fit.Parameter;
import org.bwbwg.fit.Rival;
import org.bwbwg.internal.message.Caller;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.numerics.Text;

/** Writes a fit as text. */
public final class Report {
    private static final int DIGITS = 4;
    private static final int MOST_ROWS = 120;
    private static final int WIDTH = 88;

    private final Fit fit;

    public Report(Fit fit) {
        this.fit = fit;
    }

    public String brief() {
        return heading() + "\n\n" + estimates(false) + "\n\n" + directions() + "\n" + criteria()
                + notes(Advice.boundaries(fit)) + (fit.converged() ? "" : "\nThe fit did not converge.");
    }

    public String full() {
        List<String> notes = Advice.boundaries(fit);
        for (Notice notice : fit.notices()) {
            notes.add(notice.message());
        }
        notes.addAll(Advice.checks(fit));
        return heading() + "\n\n" + estimates(true) + "\n\n" + directions() + "\nMardia's rho^2: "
                + Text.fixed(fit.distribution().correlation(), DIGITS) + " in the model, "
                + Text.fixed(fit.observed().correlation(), DIGITS) + " in the sample\n" + criteria() + notes(notes);
    }

    private String heading() {
        Dropped dropped = fit.dropped();
        return fit.model().title() + " fit to " + Text.count(fit.nobs()) + " rows in " + fit.m() + " sectors"
                + (fit.observed().intervals() ? ", with x in intervals" : "")
                + (fit.truncation() > 0 ? ", given x >= " + Text.plain(fit.truncation(), 6) : "")
                + "\nLeft out: " + Text.count(dropped.missing()) + " missing, " + Text.count(dropped.calm()) + " calm, "
                + Text.count(dropped.variable()) + " variable";
    }

    private String estimates(boolean withIntervals) {
        if (fit.distribution() instanceof BwbwgMixture mixture) {
            return MixtureReport.of(fit, mixture) + (withIntervals ? "\n\n" + parameters(true) : "");
        }
        return fit.model() == Rival.SECTOR_WEIBULL ? SectorWeibullReport.of(fit)
                : parameters(withIntervals) + choices();
    }

    private String parameters(boolean withIntervals) {
        List<String> head = List.of("", "estimate", "std. error", "2.5%", "97.5%");
        int columns = withIntervals ? head.size() : 3;
        List<List<String>> rows = new ArrayList<>();
        rows.add(head.subList(0, columns));
        int shown = Math.min(MOST_ROWS, fit.parameters().size());
        for (Parameter parameter : fit.parameters().subList(0, shown)) {
            String error = switch (parameter.status()) {
                case FREE -> Text.cell(parameter.standardError(), 3);
                case BOUNDARY -> "boundary";
                case UNIDENTIFIED -> "undefined";
            };
            Interval interval = withIntervals ? fit.interval(parameter.name(), 0.95) : Interval.NONE;
            rows.add(List.of(parameter.name(), Text.cell(parameter.estimate(), DIGITS), error,
                    Text.cell(interval.lower(), DIGITS), Text.cell(interval.upper(), DIGITS)).subList(0, columns));
        }
        int hidden = fit.parameters().size() - shown;
        return Text.table(rows) + (hidden > 0 ? "\n... and " + Text.count(hidden) + " more" : "");
    }

    private String choices() {
        List<String> parts = new ArrayList<>();
        if (fit.alpha().isPresent()) {
            int alpha = fit.alpha().getAsInt();
            boolean indices = fit.directions().kind().equals("index");
            parts.add("alpha = " + alpha + (indices ? "" : " (" + fit.directions().describe(alpha) + ")"));
        }
        if (fit.epsilon().isPresent()) {
            parts.add("epsilon = " + (fit.epsilon().getAsInt() > 0 ? "+1" : "-1"));
        }
        return parts.isEmpty() ? "\nmu is in radians" : "\n" + String.join(", ", parts) + "; mu is in radians"
                + (fit.alpha().isPresent() ? " from alpha" : "");
    }

    private String directions() {
        CylindricalDistribution distribution = fit.distribution();
        double[] pmf = distribution.directionPmf();
        double[] means = new double[pmf.length];
        for (int k = 0; k < pmf.length; k++) {
            boolean defined = pmf[k] > 0 || fit.model().conditional();
            means[k] = defined ? distribution.magnitude(k).mean() : Double.NaN;
        }
        int strongest = peak(means);
        int commonest = peak(pmf);
        return "Largest mean: " + (strongest < 0 ? "none, it is the same in every direction"
                : fit.directions().describe(strongest) + " (" + Text.cell(means[strongest], DIGITS) + ")")
                + "\nMost frequent direction: " + (commonest < 0 ? "none, all are equally frequent"
                : fit.directions().describe(commonest) + " (" + Text.fixed(100 * pmf[commonest], 1) + "%)");
    }

    /** Returns where the largest value is, or -1 if all are equal. NaN is passed over. */
    private static int peak(double[] values) {
        int peak = -1;
        boolean level = true;
        for (int k = 0; k < values.length; k++) {
            level &= Math.abs(values[k] / values[0] - 1) < 1e-12;
            if (!Double.isNaN(values[k]) && (peak < 0 || values[k] > values[peak])) {
                peak = k;
            }
        }
        return level ? -1 : peak;
    }

    private String criteria() {
        return "Log-likelihood " + Text.fixed(fit.logLikelihood(), 3) + " with " + fit.estimate().parameterCount()
                + " parameters; AIC " + Text.fixed(fit.aic(), 2) + ", BIC " + Text.fixed(fit.bic(), 2);
    }

    private static String notes(List<String> notes) {
        StringBuilder text = new StringBuilder(notes.isEmpty() ? "" : "\n");
        for (String written : notes) {
            String note = Caller.words(written);
            text.append("\n- ");
            int start = 0;
            for (int end = note.lastIndexOf(' ', WIDTH); note.length() - start > WIDTH && end > start;
                    end = note.lastIndexOf(' ', start + WIDTH)) {
                text.append(note, start, end).append("\n  ");
                start = end + 1;
            }
            text.append(note, start, note.length());
        }
        return text.toString();
    }
}
