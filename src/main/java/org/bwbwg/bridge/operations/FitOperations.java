package org.bwbwg.bridge.operations;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bwbwg.bridge.convert.Distributions;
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
import org.bwbwg.model.Progress;

/** Fitting, and what every fit can do. */
public final class FitOperations {
    public static final double USUAL_LEVEL = 0.95;

    private FitOperations() {
    }

    public static Message fit(Message request, Progress progress) {
        Model model = Models.read(request.text("model", "bwbwg"), request, progress);
        Fit fit;
        try {
            fit = model.fit(Input.tally(request));
        } catch (RowsNeededException coarse) {
            if (request.has("state")) {
                throw coarse;
            }
            fit = model.fit(Input.sample(request, "this fit"));
        }
        Message reply = StoredFit.write(fit, new Message());
        Models.store(request, reply);
        Distributions.write(fit.distribution(), reply);
        MixtureOperations.tables(fit, reply);
        Message ends = ends(fit.intervals(USUAL_LEVEL));
        new Table<>(reply, "coefficients", fit.parameters()).texts("term", reply.texts("fit.names"))
                .numbers("estimate", reply.numbers("fit.estimates")).numbers("std_error", reply.numbers("fit.se"))
                .numbers("lower", ends.numbers("lower")).numbers("upper", ends.numbers("upper"));
        return reply.put("print", fit.toString()).put("summary", fit.summary()).warn(fit.notices());
    }

    public static Message confint(Message request) {
        return ends(StoredFit.read(request).intervals(request.number("level", USUAL_LEVEL)));
    }

    static Message ends(List<Interval> intervals) {
        double[] lower = new double[intervals.size()];
        double[] upper = new double[intervals.size()];
        for (int i = 0; i < lower.length; i++) {
            lower[i] = intervals.get(i).lower();
            upper[i] = intervals.get(i).upper();
        }
        return new Message().put("lower", lower).put("upper", upper);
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
