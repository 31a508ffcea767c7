package org.bwbwg.bridge.operations;

import org.bwbwg.bridge.convert.Distributions;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.fit.Fit;
import org.bwbwg.inference.IndependenceTest;
import org.bwbwg.inference.SimulationStudy;
import org.bwbwg.inference.SimulationStudy.Count;
import org.bwbwg.inference.SimulationStudy.Replicate;
import org.bwbwg.inference.SimulationStudy.Row;
import org.bwbwg.internal.bwbwg.BwbwgEstimator;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Progress;

/** The paper's independence test and simulation study. */
public final class StudyOperations {
    private StudyOperations() {
    }

    public static Message independence(Message request, Progress progress) {
        Fit fit = StoredFit.read(request);
        String method = request.text("method", "chi2");
        int replicates = request.integer("replicates", 999);
        IndependenceTest test = switch (method) {
            case "chi2" -> IndependenceTest.chiSquared(fit, Input.tally(request));
            case "permutation" -> IndependenceTest.permutation(fit, Input.sample(request, "a permutation test"),
                    replicates, request.seed(), progress);
            case "shift" -> IndependenceTest.shift(fit, Input.sample(request, "a shift test"), replicates,
                    request.seed(), progress);
            default -> throw new IllegalArgumentException("method is \"" + method
                    + "\", but it must be \"chi2\", \"permutation\" or \"shift\".");
        };
        return new Message().put("statistic", test.statistic()).put("df", test.df()).put("p_value", test.pValue())
                .put("method", test.method()).put("print", test.toString()).warn(test.notices());
    }

    public static Message simulation(Message request, Progress progress) {
        if (!(Distributions.read(request) instanceof Bwbwg truth)) {
            throw new IllegalArgumentException("A simulation study takes a BWBWG distribution, but this one is \""
                    + request.text("distribution.family") + "\". For other models, bootstrap shows the spread.");
        }
        SimulationStudy study = SimulationStudy.run(truth, request.integers("n"), request.integer("replicates", 1000),
                request.seed(), progress);
        Message reply = new Message().put("print", study.toString());
        new Table<>(reply, "table", study.table()).integer("n", Row::n).text("parameter", Row::parameter)
                .number("truth", Row::truth).number("mean", Row::mean).number("sd", Row::sd)
                .number("boundary", Row::boundary).number("coverage", Row::coverage);
        new Table<>(reply, "counts", study.counts()).integer("n", Count::n).text("parameter", Count::parameter)
                .integer("value", Count::value).integer("count", Count::count);
        Table<Replicate> estimates = new Table<>(reply, "estimates", study.replicates()).integer("n", Replicate::n)
                .integer("alpha", Replicate::alpha).integer("epsilon", Replicate::epsilon);
        for (String name : BwbwgEstimator.NAMES) {
            estimates.number(name, replicate -> replicate.estimates()[BwbwgEstimator.NAMES.indexOf(name)]);
        }
        estimates.number("loglik", Replicate::logLikelihood);
        return reply;
    }
}
