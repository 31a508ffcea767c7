package org.bwbwg.internal.bwbwg;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.internal.family.Family;
import org.bwbwg.internal.family.NamedValues;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Progress;

/** The joint BWBWG model's entry in the registry. */
public final class BwbwgFamily implements Family {
    @Override
    public String name() {
        return "bwbwg";
    }

    @Override
    public List<String> options() {
        return List.of("alpha", "epsilon");
    }

    @Override
    public Model model(NamedValues options, Progress progress) {
        BwbwgModel model = options.has("alpha") ? BwbwgModel.FREE.withAlpha(options.integer("alpha")) : BwbwgModel.FREE;
        return options.has("epsilon") ? model.withEpsilon(options.integer("epsilon")) : model;
    }

    @Override
    public Bwbwg distribution(int m, NamedValues parameters) {
        return Bwbwg.of(m, parameters.integer("alpha"), parameters.integer("epsilon"), parameters.number("q"),
                parameters.number("d"), parameters.number("mu"), parameters.number("beta"), parameters.number("gamma"));
    }

    @Override
    public Optional<RegressionModel> regression(Model model) {
        OptionalInt epsilon = ((BwbwgModel) model).epsilon();
        RegressionModel free = RegressionModel.FREE;
        return Optional.of(epsilon.isEmpty() ? free : free.withEpsilon(epsilon.getAsInt()));
    }
}
