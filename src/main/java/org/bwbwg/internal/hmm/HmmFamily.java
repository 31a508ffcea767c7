package org.bwbwg.internal.hmm;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.HiddenMarkovModel;
import org.bwbwg.fit.Model;
import org.bwbwg.internal.family.Family;
import org.bwbwg.internal.family.NamedValues;
import org.bwbwg.internal.family.ResultTable;
import org.bwbwg.internal.family.ResultTable.Type;
import org.bwbwg.internal.family.SerialMethods;
import org.bwbwg.internal.mixture.MixtureFamily;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Draws;
import org.bwbwg.model.Progress;

/** The hidden Markov model's entry in the registry. Its distribution is a mixture, whose names it shares. */
public final class HmmFamily implements Family, SerialMethods {
    public static final String NAME = "hmm";

    private static final int USUAL_STATES = 3;
    private static final Family MIXTURE = new MixtureFamily();

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> options() {
        return List.of("states", "seed");
    }

    @Override
    public Model model(NamedValues options, Progress progress) {
        return HiddenMarkovModel.of(options.has("states") ? options.integer("states") : USUAL_STATES)
                .withSeed(options.seed()).withProgress(progress);
    }

    @Override
    public CylindricalDistribution distribution(int m, NamedValues parameters) {
        return MIXTURE.distribution(m, parameters);
    }

    @Override
    public String result() {
        return NAME;
    }

    /** Returns the table {@code states}, and the matrices {@code transitions} and {@code transitions_se}. */
    @Override
    public List<ResultTable> tables(Fit fit) {
        HmmLaw law = HmmLaw.of(fit);
        ResultTable states = new ResultTable("states", law.size()).with("state", Type.INTEGER, j -> j + 1);
        for (HmmNames name : HmmNames.values()) {
            states = states.with(name.column(), Type.NUMBER, j -> name.of(fit, j).estimate());
        }
        for (String name : law.law(0).parameters().keySet()) {
            states = states.with(name, fit.estimate().choices().containsKey(name + "_1") ? Type.INTEGER : Type.NUMBER,
                    j -> law.law(j).parameters().get(name));
        }
        states = states.with("mean", Type.NUMBER, j -> law.mean(j, fit.truncation()));
        for (HmmNames name : HmmNames.values()) {
            states = states.with(name.column() + "_se", Type.NUMBER, j -> name.of(fit, j).standardError());
        }
        ResultTable transitions = new ResultTable("transitions", law.size());
        ResultTable errors = new ResultTable("transitions_se", law.size());
        for (int j = 0; j < law.size(); j++) {
            int to = j;
            transitions = transitions.with("" + (to + 1), Type.NUMBER, i -> HmmNames.transition(fit, i, to).estimate());
            errors = errors.with("" + (to + 1), Type.NUMBER, i -> HmmNames.transition(fit, i, to).standardError());
        }
        return List.of(states, transitions, errors);
    }

    @Override
    public String estimates(Fit fit, boolean full) {
        return HmmReport.of(fit, full);
    }

    @Override
    public String betterModel() {
        return "more states";
    }

    @Override
    public String alphaName(int component) {
        return MIXTURE.alphaName(component);
    }

    @Override
    public String epsilonName(int component) {
        return MIXTURE.epsilonName(component);
    }

    @Override
    public boolean usesAllCores() {
        return true;
    }

    @Override
    public Optional<SerialMethods> serial() {
        return Optional.of(this);
    }

    @Override
    public double[] residuals(Fit fit, Sample sample) {
        Decoder decoder = new Decoder(HmmLaw.of(fit), sample);
        double[] residuals = decoder.residuals(Integer.MAX_VALUE);
        return decoder.byRow(position -> residuals[position]);
    }

    @Override
    public double score(Fit fit, Sample sample) {
        return HmmLaw.of(fit).score(sample);
    }

    @Override
    public Draws simulate(Fit fit, int n, SplittableRandom random) {
        return HmmLaw.of(fit).simulate(new int[n], fit.truncation(), random);
    }
}
