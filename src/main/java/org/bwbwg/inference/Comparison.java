package org.bwbwg.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.bwbwg.data.NoFitException;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Tally;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.fit.Rival;
import org.bwbwg.internal.comparing.CrossValidation;
import org.bwbwg.internal.family.Families;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.Progress;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/**
 * Several models fitted to the same rows, ranked by AIC or by cross-validation.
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
     * @param heldOut the mean log-likelihood of a row that was held out; NaN without cross-validation
     */
    public record Row(String model, Fit fit, String error, double heldOut) {
        /** Makes a row that was not cross-validated. */
        public Row(String model, Fit fit, String error) {
            this(model, fit, error, Double.NaN);
        }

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

    /**
     * Also cross-validates each model, and ranks them by that. Blocks of time, whose length follows from how long the
     * rows persist, are dealt out to the folds in turn. Without a column of times, the rows must be in time order.
     */
    public static Comparison crossValidated(Map<String, Model> models, Sample sample, int folds, Progress progress) {
        return crossValidated(models, sample, new CrossValidation(sample, folds, null), progress);
    }

    /** As {@link #crossValidated(Map, Sample, int, Progress)}, with blocks of so many steps of time. */
    public static Comparison crossValidated(Map<String, Model> models, Sample sample, int folds, int block,
            Progress progress) {
        return crossValidated(models, sample, new CrossValidation(sample, folds, block), progress);
    }

    private static Comparison crossValidated(Map<String, Model> models, Sample sample, CrossValidation folds,
            Progress progress) {
        Comparison whole = of(models, sample);
        int count = folds.folds();
        int tasks = whole.rows.size() * count;
        List<Row> parts = Parallel.map(tasks, task -> heldOut(whole.rows.get(task / count), folds, task % count),
                done -> progress.report(done, tasks));
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < whole.rows.size(); i++) {
            List<Row> own = parts.subList(i * count, (i + 1) * count);
            rows.add(new Row(own.get(0).model, own.get(0).fit,
                    own.stream().map(Row::error).filter(Objects::nonNull).findFirst().orElse(null),
                    own.stream().mapToDouble(Row::heldOut).sum()));
        }
        rows.sort(Comparator.comparingDouble(row -> -row.heldOut));
        return new Comparison(List.copyOf(rows), whole.notices);
    }

    /** Returns a row with one fold's part of its held-out score. */
    private static Row heldOut(Row row, CrossValidation folds, int fold) {
        try {
            return row.fit == null ? row
                    : new Row(row.model, row.fit, row.error, folds.heldOut(row.fit.model(), fold) / row.fit.nobs());
        } catch (NoFitException refusal) {
            return new Row(row.model, row.fit, refusal.getMessage());
        }
    }

    private static Comparison of(Map<String, Model> models, Function<Model, Fit> fitter, Tally tally) {
        if (models.values().stream().map(Model::conditional).distinct().count() != 1) {
            throw new BadInputException("A comparison takes either joint models or regressions, and at least"
                    + " one: the likelihoods of the two kinds are not of the same thing.");
        }
        for (Model model : models.values()) {
            if (Families.of(model).serial().isPresent()) {
                throw new BadInputException("A " + model.title() + " fit conditions each row on those before it, so"
                        + " its likelihood cannot be ranked here. Compare its score on a later stretch of rows.");
            }
        }
        List<String> names = new ArrayList<>(models.keySet());
        List<String> quick = names.stream().filter(name -> !Families.of(models.get(name)).usesAllCores())
                .toList();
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
        return row.figure(Fit::aic) - rows.stream().filter(each -> each.fit != null)
                .mapToDouble(each -> each.fit.aic()).min().orElse(Double.NaN);
    }

    @Override
    public String toString() {
        List<List<String>> lines = new ArrayList<>();
        boolean folded = rows.stream().anyMatch(row -> !Double.isNaN(row.heldOut));
        lines.add(List.of("model", "n_params", "loglik", "aic", "bic", "delta_aic", folded ? "held_out" : ""));
        StringBuilder reasons = new StringBuilder();
        for (Row row : rows) {
            Fit fit = row.fit;
            lines.add(fit == null ? List.of(row.model, "", "", "", "", "", "")
                    : List.of(row.model, Integer.toString(fit.estimate().parameterCount()),
                            Text.fixed(fit.logLikelihood(), 2), Text.fixed(fit.aic(), 2), Text.fixed(fit.bic(), 2),
                            Text.fixed(deltaAic(row), 2), Double.isNaN(row.heldOut) ? "" : Text.fixed(row.heldOut, 4)));
            reasons.append(row.error == null ? "" : "\n" + row.model + ": " + row.error);
        }
        return Text.table(lines) + reasons;
    }
}
