package org.bwbwg.internal.mixture;

import java.util.List;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.fit.MixtureModel.Trial;
import org.bwbwg.fit.Model;
import org.bwbwg.internal.family.Family;
import org.bwbwg.internal.family.NamedValues;
import org.bwbwg.internal.family.ResultTable;
import org.bwbwg.internal.family.ResultTable.Type;
import org.bwbwg.internal.report.ParameterTable;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.model.Progress;

/** The BWBWG mixture's entry in the registry. */
public final class MixtureFamily implements Family {
    @Override
    public String name() {
        return "mixture";
    }

    @Override
    public List<String> options() {
        return List.of("components", "seed");
    }

    @Override
    public Model model(NamedValues options, Progress progress) {
        return model(options, "components", progress);
    }

    /** Returns the model for an option that is a number of components, the text "auto" or absent. */
    public static MixtureModel model(NamedValues options, String size, Progress progress) {
        return (options.has(size) && !options.auto(size) ? MixtureModel.of(options.integer(size)) : MixtureModel.auto())
                .withSeed(options.seed()).withProgress(progress);
    }

    @Override
    public BwbwgMixture distribution(int m, NamedValues parameters) {
        return BwbwgMixture.of(m, parameters.toMap());
    }

    @Override
    public boolean slowSearch() {
        return true;
    }

    @Override
    public String result() {
        return "mixture";
    }

    @Override
    public List<ResultTable> tables(Fit fit) {
        BwbwgMixture mixture = (BwbwgMixture) fit.distribution();
        List<Bwbwg> laws = mixture.components();
        ResultTable components = new ResultTable("components", laws.size()).with("component", Type.INTEGER, j -> j + 1)
                .with("weight", Type.NUMBER, j -> mixture.weights()[j])
                .with("alpha", Type.INTEGER, j -> laws.get(j).alpha())
                .with("epsilon", Type.INTEGER, j -> laws.get(j).epsilon());
        for (String name : List.of("q", "d", "mu", "beta", "gamma")) {
            components = components.with(name, Type.NUMBER, j -> laws.get(j).parameters().get(name));
        }
        List<Trial> trials = MixtureModel.selection(fit.estimate());
        return List.of(components, new ResultTable("selection", trials.size())
                .with("components", Type.INTEGER, i -> trials.get(i).components())
                .with("n_params", Type.INTEGER, i -> trials.get(i).parameterCount())
                .with("loglik", Type.NUMBER, i -> trials.get(i).logLikelihood())
                .with("bic", Type.NUMBER, i -> trials.get(i).bic())
                .with("chosen", Type.FLAG, i -> trials.get(i).components() == laws.size() ? 1 : 0));
    }

    @Override
    public String estimates(Fit fit, boolean full) {
        return MixtureReport.of(fit, (BwbwgMixture) fit.distribution())
                + (full ? "\n\n" + ParameterTable.of(fit, true) : "");
    }

    @Override
    public String betterModel() {
        return "more components";
    }

    @Override
    public String alphaName(int component) {
        return "alpha_" + (component + 1);
    }

    @Override
    public String epsilonName(int component) {
        return "epsilon_" + (component + 1);
    }

    @Override
    public boolean usesAllCores() {
        return true;
    }
}
