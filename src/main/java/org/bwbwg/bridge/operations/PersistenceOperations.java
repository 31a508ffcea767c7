package org.bwbwg.bridge.operations;

import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.convert.SeriesTable;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.data.Sample;
import org.bwbwg.internal.persistence.GapFiller;
import org.bwbwg.internal.persistence.PersistenceReport;
import org.bwbwg.internal.persistence.Resemblance;
import org.bwbwg.internal.persistence.Resemblance.Correlation;
import org.bwbwg.internal.persistence.Resemblance.Figure;
import org.bwbwg.internal.persistence.SeriesModel;
import org.bwbwg.internal.persistence.Steps;
import org.bwbwg.model.Draws;
import org.bwbwg.model.Progress;

/** Adds memory to a fit. Users store the entries {@code persistence.*}, so a change to them needs a new format. */
public final class PersistenceOperations {
    private static final String PREFIX = "persistence.";

    private PersistenceOperations() {
    }

    public static Message fit(Message request, Progress progress) {
        SeriesModel model = new SeriesModel(StoredFit.read(request), rows(request), progress);
        Resemblance resemblance = new Resemblance(model);
        PersistenceReport report = new PersistenceReport(resemblance);
        Message reply = new Message().put(PREFIX + "format", Message.FORMAT).put("print", report.text());
        model.parameters().forEach((name, values) -> reply.put(PREFIX + name, values));
        new Table<>(reply, "correlations", resemblance.correlations()).integer("lag", Correlation::lag)
                .number("observed_x", c -> c.x().observed()).number("x", c -> c.x().fitted())
                .number("observed_cos", c -> c.cos().observed()).number("cos", c -> c.cos().fitted())
                .number("observed_sin", c -> c.sin().observed()).number("sin", c -> c.sin().fitted());
        new Table<>(reply, "figures", resemblance.figures()).text("figure", Figure::name)
                .number("observed", Figure::observed).number("fitted", Figure::fitted);
        return reply.warn(report.notices());
    }

    public static Message simulate(Message request, Progress progress) {
        SeriesModel model = read(request);
        double[] times = model.times(request.has("n") ? request.integer("n") : model.length());
        Draws rows = model.simulate(times, request.seed(), progress);
        SeriesTable series = new SeriesTable(request, model.timeline(), times.length).time(times)
                .direction(StoredFit.directions(request), rows.sectors(), step -> -1);
        series.table().numbers("x", rows.x());
        return series.reply();
    }

    public static Message fill(Message request, Progress progress) {
        SeriesModel model = read(request);
        GapFiller.Result result = GapFiller.fill(model, request.number("level", FitOperations.USUAL_LEVEL), progress);
        Steps steps = result.steps();
        SeriesTable series = new SeriesTable(request, model.timeline(), steps.size()).time(steps.times())
                .direction(StoredFit.directions(request), result.sectors(), steps::position);
        series.table().numbers("x", result.x()).numbers("lower", result.lower()).numbers("upper", result.upper())
                .flag("filled", step -> result.filled()[step]);
        return series.series(steps::series).reply();
    }

    /** Returns the model in a request that also has its fit and its rows. */
    public static SeriesModel read(Message request) {
        request.format("persistence");
        return new SeriesModel(StoredFit.read(request), rows(request), name -> request.numbers(PREFIX + name));
    }

    private static Sample rows(Message request) {
        return Input.sample(request, "fit_persistence");
    }
}
