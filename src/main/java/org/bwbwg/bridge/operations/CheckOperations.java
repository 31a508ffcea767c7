package org.bwbwg.bridge.operations;

import java.util.Map;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Model;
import org.bwbwg.inference.Comparison;
import org.bwbwg.inference.GoodnessOfFit;
import org.bwbwg.inference.GoodnessOfFit.Cell;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.mixture.MixtureFamily;
import org.bwbwg.model.Progress;

/** Choosing a model, and checking it. */
public final class CheckOperations {
    private CheckOperations() {
    }

    public static Message compare(Message request, Progress progress) {
        boolean regression = request.flag("regression");
        Map<String, Model> models = regression ? Comparison.regressionModels() : Comparison.jointModels();
        if (request.has("mixture")) {
            if (regression) {
                throw new BadInputException("mixture is given with regression, but a mixture is a joint model,"
                        + " and its likelihood cannot be set beside a regression's. Leave one of the two out.");
            }
            models.put("mixture", MixtureFamily.model(request, "mixture", request.has("folds") ? Progress.NONE
                    : progress));
        }
        Comparison comparison = comparison(models, request, progress);
        Message reply = new Message().put("dropped", StoredFit.counts(comparison.rows().get(0).fit().dropped()));
        Table<Comparison.Row> table = new Table<>(reply, "table", comparison.rows())
                .text("model", Comparison.Row::model)
                .integer("n_params", row -> row.figure(fit -> fit.estimate().parameterCount()))
                .number("loglik", row -> row.figure(Fit::logLikelihood)).number("aic", row -> row.figure(Fit::aic))
                .number("bic", row -> row.figure(Fit::bic)).number("delta_aic", comparison::deltaAic)
                .text("error", Comparison.Row::error);
        if (request.has("folds")) {
            table.number("held_out", Comparison.Row::heldOut);
        }
        return reply.warn(comparison.notices());
    }

    private static Comparison comparison(Map<String, Model> models, Message request, Progress progress) {
        boolean block = request.has("block") && !request.auto("block");
        if (!request.has("folds")) {
            if (block) {
                throw new BadInputException("block is given without folds, but it only sets the blocks of time that"
                        + " folds holds out. Pass folds=5 too.");
            }
            return request.has("state") ? Comparison.of(models, Input.tally(request))
                    : Comparison.of(models, Input.sample(request, "a comparison"));
        }
        if (request.has("state")) {
            throw new BadInputException("folds needs the rows themselves in time order, but only a summary of them is"
                    + " kept from an iterator or Spark. Pass data that are held in memory.");
        }
        Sample sample = Input.sample(request, "a comparison");
        int folds = request.integer("folds");
        return block ? Comparison.crossValidated(models, sample, folds, request.integer("block"), progress)
                : Comparison.crossValidated(models, sample, folds, progress);
    }

    public static Message goodness(Message request) {
        Fit fit = StoredFit.read(request);
        GoodnessOfFit test = request.has("state") ? GoodnessOfFit.of(fit, Input.tally(request), request.seed())
                : GoodnessOfFit.of(fit, Input.sample(request, "a test of fit"), request.seed());
        Message reply = new Message().put("statistic", test.statistic()).put("df", test.df())
                .put("p_value", test.pValue()).put("method", test.method()).put("print", test.toString());
        new Table<>(reply, "table", test.table()).direction("direction", fit.directions(), Cell::firstSector)
                .direction("last_direction", fit.directions(), Cell::lastSector).number("x_lower", Cell::lower)
                .number("x_upper", Cell::upper).number("observed", Cell::observed).number("expected", Cell::expected)
                .number("residual", Cell::residual);
        return reply;
    }
}
