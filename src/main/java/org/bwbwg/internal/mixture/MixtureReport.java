package org.bwbwg.internal.mixture;

import java.util.ArrayList;
import java.util.List;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.fit.MixtureModel.Trial;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.numerics.Text;

/** The tables that a printed mixture has beyond those of other fits. */
final class MixtureReport {
    private MixtureReport() {
    }

    /** Returns a line for each component, and after a choice by BIC a line for each number of components. */
    static String of(Fit fit, BwbwgMixture mixture) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "weight", "alpha", "epsilon", "q", "d", "mu", "beta", "gamma", "commonest", "mean"));
        for (Bwbwg law : mixture.components()) {
            int number = rows.size();
            int[] modes = law.modes();
            rows.add(List.of("" + number, Text.fixed(mixture.weights()[number - 1], 3), "" + law.alpha(),
                    law.epsilon() > 0 ? "+1" : "-1", Text.fixed(law.q(), 3), Text.fixed(law.d(), 3),
                    Text.fixed(law.mu(), 3), Text.significant(law.beta(), 4), Text.significant(law.gamma(), 4),
                    modes.length == law.m() ? "none" : fit.directions().describe(modes[0]),
                    Text.significant(law.magnitude().mean(), 3)));
        }
        String text = Text.table(rows) + "\nalpha is a sector index; mu is in radians from alpha";
        return MixtureModel.chosenByBic(fit.estimate()) ? text + "\n\n" + selection(fit, rows.size() - 1) : text;
    }

    private static String selection(Fit fit, int chosen) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("components", "parameters", "log-likelihood", "BIC", ""));
        for (Trial trial : MixtureModel.selection(fit.estimate())) {
            rows.add(List.of("" + trial.components(), "" + trial.parameterCount(), Text.fixed(trial.logLikelihood(), 1),
                    Text.fixed(trial.bic(), 1), trial.components() == chosen ? "chosen" : ""));
        }
        return Text.table(rows);
    }
}
