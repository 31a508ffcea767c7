package org.bwbwg.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.bwbwg.data.NoFitException;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Tally;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.fit.Rival;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/**
 * Several models fitted to the same rows, ranked by AIC.
 *
 * <pre>{@code
 * Map<String, Model> models = Comparison.jointModels();
 * models.put("mixture", MixtureModel.of(3));
 * Fit best = Comparison.of(models, sample).rows().get(0).fit();
 * }</pre>
 *
 * @param rows a row for each model, the best first and those that failed last
 * @param notices the warnings about the input, and those of the fits that bear on the ranking
 */
public record Comparison(List<Row> rows, List<Notice> notices) {
    /**
     * One model's outcome.
     *
     * @param model its name in the table
     * @param fit its fit, or null if it has none
     * @param error why it has none, or why its figures cannot be trusted; otherwise null
     */
    public record Row(String model, Fit fit, String error) {
        /** Returns a figure of the fit, such as {@code Fit::aic}, or NaN if there is no fit. */
        public double figure(ToDoubleFunction<Fit> figure) {
            return fit == null ? Double.NaN : figure.applyAsDouble(fit);
        }
    }

    /** Returns BWBWG with each sign and its four rivals, by name, in a new map that can be changed. */
    public static Map<String, Model> jointModels() {
        Map<String, Model> models = new LinkedHashMap<>();
        models.put("bwbwg(+1)", BwbwgModel.FREE.withEpsilon(1));
        models.put("bwbwg(-1)", BwbwgModel.FREE.withEpsilon(-1));
        for (Rival rival : Rival.values()) {
            models.put(rival.name(), rival);
        }
        return models;
    }

    /** Returns the models of x given the direction. Abe and Ley's is BWBWG's with &epsilon; = +1, so the two tie. */
    public static Map<String, Model> regressionModels() {
        Map<String, Model> models = new LinkedHashMap<>();
        models.put("bwbwg(+1)", RegressionModel.FREE.withEpsilon(1));
        models.put("bwbwg(-1)", RegressionModel.FREE.withEpsilon(-1));
        models.put("abe_ley", RegressionModel.FREE.withEpsilon(1));
        models.put("jw", RegressionModel.FREE.withEpsilon(1).withGamma(1));
        models.put("independent", RegressionModel.FREE.withoutDependence());
        return models;
    }

    /**
     * Fits each model to the rows, on all cores.
     *
     * @throws IllegalArgumentException if joint models and regressions are mixed, or no model can be fitted
     */
    public static Comparison of(Map<String, Model> models, Sample sample) {
        return of(models, model -> model.fit(sample), sample.tally());
    }

    /** As {@link #of(Map, Sample)}, for the tally of a {@link org.bwbwg.data.Summary}. */
    public static Comparison of(Map<String, Model> models, Tally tally) {
        return of(models, model -> model.fit(tally), tally);
    }

    private static Comparison of(Map<String, Model> models, Function<Model, Fit> fitter, Tally tally) {
        if (models.values().stream().map(Model::conditional).distinct().count() != 1) {
            throw new BadInputException("A comparison takes either joint models or regressions, and at least"
                    + " one: the likelihoods of the two kinds are not of the same thing.");
        }
        // A mixture's search uses all cores by itself, so it runs on its own.
        List<String> names = new ArrayList<>(models.keySet());
        List<String> quick = names.stream().filter(name -> !(models.get(name) instanceof MixtureModel)).toList();
        List<Row> rows = Parallel.map(quick.size(), i -> row(quick.get(i), models.get(quick.get(i)), fitter));
        names.removeAll(quick);
        names.forEach(name -> rows.add(row(name, models.get(name), fitter)));
        if (rows.stream().allMatch(row -> row.fit == null)) {
            throw new BadInputException(rows.get(0).error);
        }
        rows.sort(Comparator.comparingDouble(row -> row.figure(Fit::aic)));
        List<Notice> notices = new ArrayList<>(tally.notices());
        for (Row row : rows) {
            for (Notice notice : row.fit == null ? List.<Notice>of() : row.fit.estimate().notices()) {
                if (notice.category() == Notice.Category.FIT) {
                    notices.add(new Notice(notice.category(), row.model + ": " + notice.message()));
                }
            }
        }
        return new Comparison(List.copyOf(rows), List.copyOf(notices));
    }

    private static Row row(String name, Model model, Function<Model, Fit> fitter) {
        try {
            Fit fit = fitter.apply(model);
            return new Row(name, fit, fit.converged() ? null
                    : "The fit did not converge, so its log-likelihood may be below the model's best.");
        } catch (NoFitException refusal) {
            return new Row(name, null, refusal.getMessage());
        }
    }

    /** Returns how far a row's AIC lies above the best, or NaN if it has no fit. */
    public double deltaAic(Row row) {
        return row.figure(Fit::aic) - rows.get(0).figure(Fit::aic);
    }

    @Override
    public String toString() {
        List<List<String>> lines = new ArrayList<>();
        lines.add(List.of("model", "n_params", "loglik", "aic", "bic", "delta_aic"));
        StringBuilder reasons = new StringBuilder();
        for (Row row : rows) {
            Fit fit = row.fit;
            lines.add(fit == null ? List.of(row.model, "", "", "", "", "")
                    : List.of(row.model, Integer.toString(fit.estimate().parameterCount()),
                            Text.fixed(fit.logLikelihood(), 2), Text.fixed(fit.aic(), 2), Text.fixed(fit.bic(), 2),
                            Text.fixed(deltaAic(row), 2)));
            reasons.append(row.error == null ? "" : "\n" + row.model + ": " + row.error);
        }
        return Text.table(lines) + reasons;
    }
}
