package org.bwbwg.internal.bwbwg;

import java.util.List;
import java.util.Optional;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.internal.family.Family;
import org.bwbwg.internal.family.NamedValues;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Progress;

/** The BWBWG regression's entry in the registry. */
public final class RegressionFamily implements Family {
    @Override
    public String name() {
        return "regression";
    }

    @Override
    public List<String> options() {
        return List.of("epsilon");
    }

    @Override
    public Model model(NamedValues options, Progress progress) {
        RegressionModel free = RegressionModel.FREE;
        return options.has("epsilon") ? free.withEpsilon(options.integer("epsilon")) : free;
    }

    @Override
    public CylindricalDistribution distribution(int m, NamedValues parameters) {
        throw new BadInputException("A regression's distribution is stored as that of \"sector_weibull\".");
    }

    @Override
    public Optional<RegressionModel> regression(Model model) {
        return Optional.of((RegressionModel) model);
    }
}
