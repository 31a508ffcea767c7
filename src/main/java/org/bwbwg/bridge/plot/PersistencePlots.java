package org.bwbwg.bridge.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bwbwg.bridge.chart.Axis;
import org.bwbwg.bridge.chart.Chart;
import org.bwbwg.bridge.chart.Layer;
import org.bwbwg.bridge.chart.Panel;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.operations.PersistenceOperations;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.persistence.PersistenceReport;
import org.bwbwg.internal.persistence.Resemblance;
import org.bwbwg.internal.persistence.Resemblance.Correlation;
import org.bwbwg.internal.persistence.Resemblance.Point;
import org.bwbwg.internal.persistence.SeriesModel;
import org.bwbwg.internal.text.Labels;

/** The plots of a model of persistence, each of which sets the record's dots beside the model's line. */
public final class PersistencePlots {
    private static final List<String> KINDS = List.of("memory", "correlation", "direction", "spells", "daily",
            "monthly");

    private final Message request;
    private final Resemblance resemblance;
    /** Lags and lengths are shown in this unit, of which a step has so many. */
    private final String unit;
    private final double unitsPerStep;

    private PersistencePlots(Message request, SeriesModel model) {
        this.request = request;
        resemblance = new Resemblance(model);
        double hours = model.timeline().stepSeconds() / 3600;
        unit = Double.isNaN(hours) ? "steps" : hours < 24 ? "hours" : "days";
        unitsPerStep = Double.isNaN(hours) ? 1 : hours < 24 ? hours : hours / 24;
    }

    /** Answers the operation {@code persistence_plot}. */
    public static Message plot(Message request) {
        String kind = request.text("kind", request.flag("single") ? "correlation" : "memory");
        if (!KINDS.contains(kind)) {
            throw new BadInputException("kind must be one of " + String.join(", ", KINDS.stream().map(Labels::quote)
                    .toList()) + ", but is " + Labels.quote(kind) + ".");
        }
        SeriesModel model = PersistenceOperations.read(request);
        if (kind.equals("daily") && !model.daily() || kind.equals("monthly") && !model.seasonal()) {
            throw new BadInputException("This model has no " + (kind.equals("daily") ? "daily cycle" : "seasons")
                    + " to plot. Print it to see why.");
        }
        PersistencePlots plots = new PersistencePlots(request, model);
        Chart chart = new Chart("The record and the model in time").columns(kind.equals("memory") ? 3 : 1);
        for (String shown : KINDS.subList(1, KINDS.size())) {
            boolean present = (model.daily() || !shown.equals("daily"))
                    && (model.seasonal() || !shown.equals("monthly"));
            if (shown.equals(kind) || kind.equals("memory") && present) {
                chart.add(plots.panel(shown));
            }
        }
        return chart.write(request);
    }

    private Panel panel(String kind) {
        String x = request.text("title.x", "x");
        return switch (kind) {
            case "correlation" -> correlations(Correlation::x).titled("Correlation of " + x);
            case "direction" -> correlations(Correlation::cos).titled("Correlation of cos(direction)");
            case "spells" -> inTime("length", resemblance.spells(), Axis.shares("share lasting this long", 1.04))
                    .titled(new PersistenceReport(resemblance).spellsTitle(x));
            case "daily" -> means(new Axis("hour", -0.5, 23.5, new double[] {0, 6, 12, 18},
                    List.of("0", "6", "12", "18"), Axis.Scale.OTHER), resemblance.hourlyMeans()).titled("Daily cycle");
            default -> means(Axis.categories("month", List.of("JFMAMJJASOND".split(""))), resemblance.monthlyMeans())
                    .titled("Seasons");
        };
    }

    private Panel correlations(Function<Correlation, Point> which) {
        List<Point> points = resemblance.correlations().stream().map(which).toList();
        return inTime("lag", points, Axis.linear("correlation", Math.min(0, range(points)[0] - 0.04), 1.04));
    }

    private Panel inTime(String label, List<Point> points, Axis y) {
        double longest = unitsPerStep * points.get(points.size() - 1).at();
        return pair(Axis.linear(label + " (" + unit + ")", 0, 1.04 * longest), y, points, unitsPerStep);
    }

    private Panel means(Axis x, List<Point> points) {
        String label = "mean " + PlotSubject.xLabel(request, StoredFit.read(request));
        return pair(x, Axis.linear(label, 0, 1.1 * range(points)[1]), points, 1);
    }

    private static Panel pair(Axis x, Axis y, List<Point> points, double scale) {
        double[] at = points.stream().mapToDouble(point -> scale * point.at()).toArray();
        return Panel.flat(x, y)
                .add(Layer.dots(at, points.stream().mapToDouble(Point::observed).toArray()).size(3.5)
                        .observed("record"))
                .add(Layer.line(at, points.stream().mapToDouble(Point::fitted).toArray()).fitted("fitted"));
    }

    /** Returns the least and the largest of the figures and 0. */
    private static double[] range(List<Point> points) {
        double[] values = points.stream().flatMap(point -> Stream.of(point.observed(), point.fitted(), 0.0))
                .mapToDouble(Double::doubleValue).filter(Double::isFinite).toArray();
        return new double[] {Arrays.stream(values).min().orElse(0), Arrays.stream(values).max().orElse(0)};
    }
}
