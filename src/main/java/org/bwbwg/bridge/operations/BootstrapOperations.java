package org.bwbwg.bridge.operations;

import java.util.Arrays;
import java.util.List;
import org.bwbwg.bridge.convert.FitReply;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Parameter;
import org.bwbwg.inference.Bootstrap;
import org.bwbwg.inference.Bootstrap.Block;
import org.bwbwg.inference.Bootstrap.Choice;
import org.bwbwg.internal.resampling.Resampler;
import org.bwbwg.model.Progress;

/** Bootstraps a fit. Users store the entries {@code bootstrap.*}, so a change to them needs a new format. */
public final class BootstrapOperations {
    private static final int USUAL_REPLICATES = 999;

    private BootstrapOperations() {
    }

    public static Message bootstrap(Message request, Progress progress) {
        Fit fit = StoredFit.read(request);
        Block block = request.auto("block") ? Block.AUTO : Block.of(request.integer("block", 1));
        Bootstrap bootstrap = Bootstrap.of(fit, Input.sample(request, "a bootstrap"),
                request.integer("replicates", USUAL_REPLICATES), block, request.seed(), progress);
        List<String> names = fit.parameters().stream().map(Parameter::name).toList();
        double[][] estimates = bootstrap.estimates();
        Message reply = new Message().put("names", names)
                .put("se", names.stream().mapToDouble(bootstrap::standardError).toArray())
                .put("block", bootstrap.block()).put("print", bootstrap.toString())
                .put("bootstrap.format", Message.FORMAT).put("bootstrap.of", fit.estimate().values())
                .put("bootstrap.replicates", estimates.length).put("bootstrap.estimates", estimates)
                .put("bootstrap.counts", bootstrap.counts().orElseThrow())
                .put("bootstrap.block", bootstrap.block()).put("bootstrap.rows", bootstrap.rows());
        Table<double[]> table = new Table<>(reply, "estimates", Arrays.asList(estimates));
        List<String> columns = bootstrap.columns();
        for (int i = 0; i < columns.size(); i++) {
            int column = i;
            if (i < names.size()) {
                table.number(columns.get(i), row -> row[column]);
            } else {
                table.integer(columns.get(i), row -> row[column]);
            }
        }
        new Table<>(reply, "choices", bootstrap.choices()).text("parameter", Choice::parameter)
                .integer("value", Choice::value).number("share", Choice::share);
        return reply.warn(bootstrap.notices());
    }

    public static Message confint(Message request) {
        return FitReply.ends(read(request, StoredFit.read(request))
                .intervals(request.number("level", FitOperations.USUAL_LEVEL)));
    }

    public static Message covariance(Message request) {
        return new Message().put("covariance", read(request, StoredFit.read(request)).covariance());
    }

    static Bootstrap read(Message request, Fit fit) {
        boolean counted = request.format("bootstrap") > 1;
        if (!Arrays.equals(request.numbers("bootstrap.of"), fit.estimate().values())) {
            throw new IllegalArgumentException("bootstrap was made from another fit. Pass the result of bootstrap(fit)"
                    + " for this one.");
        }
        int columns = fit.parameters().size() + fit.estimate().choices().size();
        int replicates = request.integer("bootstrap.replicates");
        return new Bootstrap(fit, request.matrix("bootstrap.estimates", replicates, columns),
                counted ? request.matrix("bootstrap.counts", replicates, Resampler.COUNTS) : null,
                request.integer("bootstrap.block"), request.number("bootstrap.rows"));
    }
}
