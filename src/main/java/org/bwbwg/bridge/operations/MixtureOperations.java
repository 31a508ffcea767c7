package org.bwbwg.bridge.operations;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.fit.MixtureModel.Trial;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.model.Progress;
import org.bwbwg.numerics.Parallel;

/** What only a mixture has. */
public final class MixtureOperations {
    private MixtureOperations() {
    }

    /** Returns the model for an entry that is a number of components, the text "auto" or absent. */
    public static MixtureModel model(Message options, String entry, Progress progress) {
        return (options.has(entry) && !options.auto(entry) ? MixtureModel.of(options.integer(entry))
                : MixtureModel.auto())
                .withSeed(options.seed()).withProgress(progress);
    }

    public static BwbwgMixture distribution(int m, List<String> names, double[] values) {
        Map<String, Double> parameters = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            parameters.put(names.get(i), values[i]);
        }
        return BwbwgMixture.of(m, parameters);
    }

    /** Adds the tables {@code components} and {@code selection} to the reply of a fit, if it is a mixture. */
    static void tables(Fit fit, Message reply) {
        if (!(fit.distribution() instanceof BwbwgMixture mixture)) {
            return;
        }
        int size = mixture.components().size();
        Table<Integer> table = new Table<>(reply, "components", IntStream.range(0, size).boxed().toList())
                .integer("component", j -> j + 1).number("weight", j -> mixture.weights()[j])
                .integer("alpha", j -> mixture.components().get(j).alpha())
                .integer("epsilon", j -> mixture.components().get(j).epsilon());
        for (String name : List.of("q", "d", "mu", "beta", "gamma")) {
            table.number(name, j -> mixture.components().get(j).parameters().get(name));
        }
        new Table<>(reply, "selection", MixtureModel.selection(fit.estimate())).integer("components", Trial::components)
                .integer("n_params", Trial::parameterCount).number("loglik", Trial::logLikelihood)
                .number("bic", Trial::bic).flag("chosen", trial -> trial.components() == size);
    }

    public static Message membership(Message request) {
        Fit fit = StoredFit.read(request);
        if (!(fit.distribution() instanceof BwbwgMixture mixture)) {
            throw new IllegalArgumentException("fit has no components, as it is a " + fit.model().title()
                    + " fit. Use fit_bwbwg_mixture.");
        }
        Sample sample = Input.sample(request, "the component probabilities");
        fit.checkSectors(sample.tally().cells());
        double[][] columns = new double[mixture.components().size()][sample.rowsGiven()];
        for (double[] column : columns) {
            Arrays.fill(column, Double.NaN);
        }
        for (int i = 0; i < sample.size(); i++) {
            Parallel.checkInterrupt();
            double[] shares = mixture.membership(sample.sector(i), sample.lower(i), sample.upper(i));
            for (int j = 0; j < shares.length; j++) {
                columns[j][sample.row(i)] = shares[j];
            }
        }
        Message reply = new Message();
        Table<Void> table = new Table<>(reply, "table", List.of());
        for (int j = 0; j < columns.length; j++) {
            table.numbers("component_" + (j + 1), columns[j]);
        }
        return reply;
    }
}
