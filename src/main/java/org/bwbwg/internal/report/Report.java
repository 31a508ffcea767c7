package org.bwbwg.internal.report;

import java.util.List;
import org.bwbwg.data.Dropped;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.internal.climate.ClimateChecks;
import org.bwbwg.internal.directions.LargestMean;
import org.bwbwg.internal.directions.Peak;
import org.bwbwg.internal.family.Families;
import org.bwbwg.internal.family.Family;
import org.bwbwg.internal.message.Caller;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.numerics.Text;

/** Writes a fit as text. */
public final class Report {
    private static final int DIGITS = 4;
    private static final int WIDTH = 88;

    private final Fit fit;
    private final Family family;
    /** Null for a regression, which has none. */
    private final Climate climate;

    public Report(Fit fit) {
        this.fit = fit;
        family = Families.of(fit.model());
        climate = fit.model().conditional() ? null : Climate.of(fit);
    }

    public String brief() {
        return heading() + "\n\n" + family.estimates(fit, false) + "\n\n" + directions(false) + "\n" + criteria()
                + notes(Advice.boundaries(fit)) + (fit.converged() ? "" : "\nThe fit did not converge.");
    }

    public String full() {
        List<String> notes = Advice.boundaries(fit);
        for (Notice notice : fit.notices()) {
            notes.add(notice.message());
        }
        if (climate != null) {
            ClimateChecks.againstRows(climate).ifPresent(notice -> notes.add(notice.message()));
        }
        notes.addAll(Advice.checks(fit));
        return heading() + "\n\n" + family.estimates(fit, true) + "\n\n" + directions(true) + "\nMardia's rho^2: "
                + Text.fixed(fit.distribution().correlation(), DIGITS) + " in the model, "
                + Text.fixed(fit.observed().correlation(), DIGITS) + " in the sample\n" + criteria() + notes(notes);
    }

    private String heading() {
        Dropped dropped = fit.dropped();
        return fit.model().title() + " fit to " + Text.count(fit.nobs()) + " rows in " + fit.m() + " sectors"
                + (fit.observed().intervals() ? ", with x in intervals" : "")
                + (fit.truncation() > 0 ? ", given x >= " + Text.plain(fit.truncation(), 6) + units() : "")
                + "\nLeft out: " + Text.count(dropped.missing()) + " missing, "
                + (family.serial().isEmpty() ? Text.count(dropped.calm()) + " calm, " : "")
                + Text.count(dropped.variable()) + " variable"
                + (family.serial().isEmpty() ? "" : "; the " + Text.count(dropped.calm()) + " calms are in the model");
    }

    private String units() {
        return fit.xUnits().stated() ? " " + fit.xUnits().label() : "";
    }

    private String directions(boolean withInterval) {
        CylindricalDistribution distribution = fit.distribution();
        double[] pmf = climate == null ? distribution.directionPmf() : climate.frequencies();
        double[] means = climate == null ? new double[pmf.length] : climate.sectorMoments(1);
        for (int k = 0; k < pmf.length && climate == null; k++) {
            means[k] = distribution.magnitude(k).mean();
        }
        int strongest = Peak.of(means);
        int commonest = Peak.of(pmf);
        return "Largest mean: " + (strongest < 0 ? "none, it is the same in every direction"
                : fit.directions().describe(strongest) + " (" + Text.cell(means[strongest], DIGITS) + units() + ")"
                        + (withInterval ? ", " + LargestMean.of(fit, strongest).describe(fit.directions()) : ""))
                + "\nMost frequent direction: " + (commonest < 0 ? "none, all are equally frequent"
                : fit.directions().describe(commonest) + " (" + Text.fixed(100 * pmf[commonest], 1) + "%)");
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
