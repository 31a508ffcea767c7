package org.bwbwg.internal.family;

import java.util.List;
import java.util.Optional;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.internal.report.ParameterTable;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Progress;

/**
 * One kind of model as the rest of the engine sees it: its name, its options, how it is stored and how it is reported.
 * Only the first three methods need writing; the defaults suit a joint model of independent rows.
 */
public interface Family {
    /** Returns the name that requests and stored fits use, which is also that of its {@link Model}. */
    String name();

    /** Returns the model with the given {@link #options()}. */
    Model model(NamedValues options, Progress progress);

    /** Rebuilds a stored distribution whose {@link CylindricalDistribution#family()} is this family's name. */
    CylindricalDistribution distribution(int m, NamedValues parameters);

    /** Returns the names of the model's options. A stored fit keeps them, so that it can be refitted alike. */
    default List<String> options() {
        return List.of();
    }

    /** Returns the kind of result object in which Python and R wrap a fit. */
    default String result() {
        return "fit";
    }

    /** Returns the tables that a fit has beyond its estimates. */
    default List<ResultTable> tables(Fit fit) {
        return List.of();
    }

    /** Returns the estimates as text, in short or in full. */
    default String estimates(Fit fit, boolean full) {
        return ParameterTable.of(fit, full) + ParameterTable.choices(fit);
    }

    /** Returns the model to try when this one does not suit the rows, in words that follow "try". */
    default String betterModel() {
        return "fit_bwbwg_mixture";
    }

    /** Returns the name of a component's alpha among a fit's choices. A model without one has no such choice. */
    default String alphaName(int component) {
        return "alpha";
    }

    /** Returns the name of a component's epsilon among a fit's choices. */
    default String epsilonName(int component) {
        return "epsilon";
    }

    /** Tells whether each sector has a frequency and parameters of its own, which no other sector shares. */
    default boolean separateSectors() {
        return false;
    }

    /** Tells whether one search uses all cores, so that running it beside others gains nothing. */
    default boolean usesAllCores() {
        return false;
    }

    /** Returns the regression by which a fit of this model is tested for independence, if there is one. */
    default Optional<RegressionModel> regression(Model model) {
        return Optional.empty();
    }

    /** Tells whether a search takes far longer than reading the rows, so that it should not risk being run twice. */
    default boolean slowSearch() {
        return false;
    }

    /** Returns the methods of a model of rows in time. Such a model is fitted to a sample, never to a summary. */
    default Optional<SerialMethods> serial() {
        return Optional.empty();
    }
}
