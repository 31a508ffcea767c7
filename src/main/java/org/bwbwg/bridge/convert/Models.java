package org.bwbwg.bridge.convert;

import org.bwbwg.bridge.operations.MixtureOperations;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.fit.Rival;
import org.bwbwg.model.Progress;

/** Makes the model that a request names. Every model has a line in {@link #read}. */
public final class Models {
    /** The entries that say which model was asked for. A fit stores them, so that it can be refitted alike. */
    private static final String[] OPTIONS = {"alpha", "epsilon", "components", "seed"};
    private static final String STORED = "fit.asked.";

    private Models() {
    }

    public static Model read(String name, Message options, Progress progress) {
        return switch (name) {
            case "bwbwg" -> joint(options);
            case "regression" -> options.has("epsilon") ? RegressionModel.FREE.withEpsilon(options.integer("epsilon"))
                    : RegressionModel.FREE;
            case "mixture" -> MixtureOperations.model(options, "components", progress);
            case "weissvm", "ggssvm", "jw", "sector_weibull" -> Rival.named(name);
            default -> throw new IllegalArgumentException("There is no model \"" + name + "\".");
        };
    }

    public static BwbwgModel joint(Message options) {
        BwbwgModel model = options.has("alpha") ? BwbwgModel.FREE.withAlpha(options.integer("alpha")) : BwbwgModel.FREE;
        return options.has("epsilon") ? model.withEpsilon(options.integer("epsilon")) : model;
    }

    public static void store(Message request, Message reply) {
        for (String option : OPTIONS) {
            if (request.numbers.containsKey(option)) {
                reply.put(STORED + option, request.numbers(option));
            }
        }
    }

    static Model restore(Message stored) {
        return read(stored.text("fit.model"), stored.under(STORED), Progress.NONE);
    }
}
