package org.bwbwg.bridge.operations;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bwbwg.bridge.convert.FitReply;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.convert.Models;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Interval;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.Prediction;
import org.bwbwg.fit.RowsNeededException;
import org.bwbwg.internal.family.Family;
import org.bwbwg.model.Progress;

/** Fitting, and what every fit can do. */
public final class FitOperations {
    public static final double USUAL_LEVEL = FitReply.USUAL_LEVEL;

    private FitOperations() {
    }

    public static Message fit(Message request, Progress progress) {
        Family family = Models.family(request);
        Model model = family.model(request, progress);
        Fit fit = family.serial().isPresent() ? model.fit(Input.sample(request, "a model of rows in time"))
                : family.slowSearch() && !request.has("state") ? model.fit(Input.sample(request, "this fit"))
                : fitSummary(model, request);
        return FitReply.of(fit, request).warn(fit.notices());
    }

    /** A summary is the quicker to make, so the rows are read again only where it turns out too coarse. */
    private static Fit fitSummary(Model model, Message request) {
        try {
            return model.fit(Input.tally(request));
        } catch (RowsNeededException coarse) {
            if (request.has("state")) {
                throw coarse;
            }
            return model.fit(Input.sample(request, "this fit"));
        }
    }

    public static Message confint(Message request) {
        Fit fit = StoredFit.read(request);
        return FitReply.ends(fit.intervals(request.number("level", USUAL_LEVEL))).warn(fit.intervalNotices());
    }

    public static Message predict(Message request) {
        Fit fit = StoredFit.read(request);
        List<Prediction> bySector = fit.predict(request.number("level", USUAL_LEVEL));
        int[] sectors = request.flag("all") ? IntStream.range(0, fit.m()).toArray()
                : fit.directions().sectors(Input.column(request, "direction"), Input.options(request));
        Prediction none = new Prediction(-1, Double.NaN, Double.NaN, Interval.NONE, Interval.NONE);
        Message reply = new Message();
        Table<Prediction> table = new Table<>(reply, "table",
                Arrays.stream(sectors).mapToObj(k -> k < 0 ? none : bySector.get(k)).toList());
        table.direction("direction", fit.directions(), Prediction::sector).number("mean", Prediction::mean)
                .number("variance", Prediction::variance).number("mean_lower", row -> row.meanInterval().lower())
                .number("mean_upper", row -> row.meanInterval().upper()).number("lower", row -> row.interval().lower())
                .number("upper", row -> row.interval().upper());
        return reply;
    }

    public static Message residuals(Message request) {
        Sample sample = Input.sample(request, "residuals");
        double[] sectors = new double[sample.rowsGiven()];
        Arrays.fill(sectors, Double.NaN);
        for (int i = 0; i < sample.size(); i++) {
            sectors[sample.row(i)] = sample.sector(i);
        }
        return new Message().put("values", StoredFit.read(request).residuals(sample)).put("sectors", sectors);
    }
}
