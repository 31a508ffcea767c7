package org.bwbwg.internal.hmm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Timeline;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Parameter;
import org.bwbwg.internal.diagnostics.SerialCorrelation;
import org.bwbwg.internal.message.Caller;
import org.bwbwg.internal.report.ParameterTable;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.numerics.Text;

/** The printed form of a hidden Markov model: its states, its transitions, and what it makes of the record. */
public final class HmmReport {
    private static final String TIME = "time";
    private static final String DECODED_SHARES = "decoded_shares";
    private static final String DECODED_DURATIONS = "decoded_durations";
    private static final String RESIDUAL_CORRELATION = "residual_correlation";
    /** The residuals' correlation is taken from so many rows at the start of the record. */
    private static final int CORRELATED_ROWS = 20_000;
    private static final int DIGITS = 3;

    private HmmReport() {
    }

    /** Returns what a fit must keep of its rows to be printed without them. */
    public static Map<String, double[]> details(Fit fit, Sample sample) {
        HmmLaw law = HmmLaw.of(fit);
        Decoder decoder = new Decoder(law, sample);
        Timeline timeline = sample.timeline();
        int[] path = decoder.path();
        double[] shares = new double[law.size()];
        double[] pairs = new double[law.size()];
        double[] durations = new double[law.size()];
        for (int t = 0; t < path.length; t++) {
            shares[path[t]]++;
            if (timeline.follows(t)) {
                pairs[path[t - 1]]++;
                durations[path[t - 1]] += path[t] == path[t - 1] ? 0 : 1;
            }
        }
        for (int j = 0; j < shares.length; j++) {
            shares[j] /= path.length;
            durations[j] = pairs[j] / durations[j];
        }
        double[] residuals = decoder.residuals(CORRELATED_ROWS);
        Map<String, double[]> details = new LinkedHashMap<>();
        details.put(TIME, new double[] {timeline.timed() ? 1 : 0, timeline.stepSeconds(), timeline.seriesCount()});
        details.put(DECODED_SHARES, shares);
        details.put(DECODED_DURATIONS, durations);
        details.put(RESIDUAL_CORRELATION, new double[] {SerialCorrelation.of(timeline, t -> residuals[t])});
        return details;
    }

    static String of(Fit fit, boolean full) {
        HmmLaw law = HmmLaw.of(fit);
        Map<String, double[]> details = fit.estimate().details();
        String brief = states(fit, law) + "\n" + steps(details.get(TIME)) + "\n\n" + transitions(fit, law.size(), full)
                + "\n\n" + laws(law) + "\nalpha is a sector index; mu is in radians from alpha";
        if (!full) {
            return brief;
        }
        double correlation = details.get(RESIDUAL_CORRELATION)[0];
        return brief + "\n\n" + decoded(fit, details) + "\n\n" + ParameterTable.of(fit, true)
                + (correlation == 0 ? "" : Caller.words("\n\nThe one-step residuals have a correlation of "
                        + Text.fixed(correlation, 2) + " at lag 1: x has more memory than\nthe states explain. So the"
                        + " standard errors are too small, and AIC and BIC will keep\nasking for more states. For a"
                        + " series that behaves like the record, use fit_persistence."));
    }

    private static String states(Fit fit, HmmLaw law) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("state", "share (std. error)", "duration (std. error)", "calm", "mean", "commonest"));
        for (int j = 0; j < law.size(); j++) {
            int[] modes = law.law(j).modes();
            boolean empty = fit.parameter("gamma_" + (j + 1)).status() == Parameter.Status.UNIDENTIFIED;
            rows.add(List.of("" + (j + 1), withError(HmmNames.SHARE.of(fit, j), DIGITS),
                    withError(HmmNames.DURATION.of(fit, j), 1), Text.fixed(law.calm[j], DIGITS),
                    Text.significant(law.mean(j, fit.truncation()), DIGITS),
                    empty || modes.length == fit.m() ? "none" : fit.directions().describe(modes[0])));
        }
        return Text.table(rows);
    }

    private static String steps(double[] time) {
        String series = time[2] > 1 ? ", in " + Text.count(time[2]) + " series" : "";
        if (time[0] == 0) {
            return "Durations are in rows, taken as consecutive steps in the order given" + series;
        }
        return "Durations are in steps" + (Double.isNaN(time[1]) ? "" : " of " + length(time[1])) + series;
    }

    private static String length(double seconds) {
        double[] lengths = {86_400, 3600, 60, 1};
        String[] names = {"day", "hour", "minute", "second"};
        int unit = 0;
        while (unit < lengths.length - 1 && seconds % lengths[unit] != 0) {
            unit++;
        }
        return Text.plain(seconds / lengths[unit], 6) + " " + names[unit] + (seconds == lengths[unit] ? "" : "s");
    }

    private static String transitions(Fit fit, int size, boolean withErrors) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(new ArrayList<>(List.of("transitions")));
        for (int from = 0; from < size; from++) {
            rows.get(0).add("to " + (from + 1));
            List<String> row = new ArrayList<>(List.of("from " + (from + 1)));
            for (int to = 0; to < size; to++) {
                Parameter move = HmmNames.transition(fit, from, to);
                row.add(withErrors ? withError(move, DIGITS + 1) : Text.fixed(move.estimate(), DIGITS));
            }
            rows.add(row);
        }
        return Text.table(rows);
    }

    private static String laws(HmmLaw process) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("state", "alpha", "epsilon", "q", "d", "mu", "beta", "gamma"));
        for (Bwbwg law : process.laws) {
            rows.add(List.of("" + rows.size(), "" + law.alpha(), law.epsilon() > 0 ? "+1" : "-1",
                    Text.fixed(law.q(), DIGITS), Text.fixed(law.d(), DIGITS), Text.fixed(law.mu(), DIGITS),
                    Text.significant(law.beta(), DIGITS + 1), Text.significant(law.gamma(), DIGITS + 1)));
        }
        return Text.table(rows);
    }

    private static String decoded(Fit fit, Map<String, double[]> details) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("state", "share", "decoded", "duration", "decoded"));
        for (int j = 0; j < details.get(DECODED_SHARES).length; j++) {
            rows.add(List.of("" + (j + 1), Text.fixed(HmmNames.SHARE.of(fit, j).estimate(), DIGITS),
                    Text.fixed(details.get(DECODED_SHARES)[j], DIGITS),
                    Text.cell(HmmNames.DURATION.of(fit, j).estimate(), DIGITS),
                    Text.cell(details.get(DECODED_DURATIONS)[j], DIGITS)));
        }
        return Text.table(rows) + "\nThe decoded path passes over short visits, so its visits are the longer";
    }

    private static String withError(Parameter parameter, int decimals) {
        return Text.fixed(parameter.estimate(), decimals) + (Double.isNaN(parameter.standardError()) ? ""
                : " (" + Text.fixed(parameter.standardError(), decimals) + ")");
    }
}
