package org.bwbwg.bridge.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;

/** Writes a chart as the tables that {@code bindings/contract/plots.md} describes, and chooses its colours. */
final class ChartWriter {
    /** Okabe and Ito's colours, which stay apart for colour-blind readers. */
    private static final List<String> PALETTE = List.of("#0072B2", "#009E73", "#CC79A7", "#E69F00", "#56B4E9",
            "#000000", "#D55E00");
    private static final String OBSERVED = "#D55E00";
    /** From white through Brewer's YlGnBu, which keeps its order in greyscale. */
    private static final List<String> RAMP = List.of("#FFFFFF", "#EDF8B1", "#C7E9B4", "#7FCDBB", "#41B6C4", "#1D91C0",
            "#225EA8", "#253494");
    private static final int MOST_ROUND_COLUMNS = 4;

    private final Chart chart;
    private final Message request;
    /** How many colours earlier plots on the same axes have used. */
    private final int overlay;
    private final String label;
    private final List<Placed> layers = new ArrayList<>();

    private record Placed(int number, Panel panel, Layer layer) {
    }

    private record Tick(int panel, String axis, double at, String label) {
    }

    ChartWriter(Chart chart, Message request) {
        this.chart = chart;
        this.request = request;
        overlay = Math.max(0, request.integer("overlay", 0));
        label = request.text("label", overlay > 0 ? "fit " + (overlay + 1) : "");
        for (int i = 0; i < chart.panels.size(); i++) {
            for (Layer layer : chart.panels.get(i).layers) {
                layers.add(new Placed(i, chart.panels.get(i), layer));
            }
        }
    }

    Message write() {
        int count = chart.panels.size();
        int columns = chart.columns > 0 ? chart.columns
                : count <= 3 ? count : Math.min(MOST_ROUND_COLUMNS, (int) Math.ceil(Math.sqrt(count)));
        boolean labelShown = layers.stream().anyMatch(each -> colour(each.layer) >= 0 && !each.layer.name.isEmpty())
                || chart.panels.stream().anyMatch(panel -> panel.title.equals("Fitted"));
        Message reply = new Message().put("title", chart.title).put("legend", chart.legendTitle).put("ramp", RAMP)
                .put("note", (labelShown || label.isEmpty() ? "" : label + (chart.notes.isEmpty() ? "" : "; "))
                        + String.join("; ", chart.notes)).put("columns", Math.min(count, columns))
                .put("colors_used", overlay + 1 + layers.stream().mapToInt(each -> each.layer.series).max().orElse(0));
        if (chart.colourBar != null) {
            reply.put("color_bar", chart.colourBar.label());
        }
        writePanels(reply);
        new Table<>(reply, "layers", layers).integer("panel", Placed::number).text("geom", each -> each.layer.geom)
                .text("name", each -> name(each.layer)).text("color", each -> hex(each.layer))
                .integer("series", each -> colour(each.layer)).number("opacity", each -> each.layer.opacity)
                .number("size", each -> each.layer.size)
                .flag("dashed", each -> each.layer.dashed || each.layer.series >= PALETTE.size())
                .flag("observed", each -> each.layer.part == Layer.Part.OBSERVED)
                .integer("width", each -> each.layer.width).integer("count", each -> each.layer.count());
        Table<Void> marks = new Table<>(reply, "marks", List.of());
        if (request.flag("data")) {
            describeMarks(marks);
        }
        for (String column : Layer.COLUMNS) {
            marks.numbers(column, joined(layer -> layer.column(column)));
        }
        return reply.put("shades", joined(layer -> layer.shades == null ? layer.column("shade") : layer.shades));
    }

    private void writePanels(Message reply) {
        new Table<>(reply, "panels", chart.panels).text("title", this::title).flag("round", panel -> panel.round)
                .flag("sectors", panel -> panel.directions != null).number("turn", Panel::turn)
                .number("hole", panel -> panel.hole).number("ring_labels", panel -> panel.ringLabels)
                .text("x_label", panel -> panel.x.label()).number("x_min", panel -> panel.x.min())
                .number("x_max", panel -> panel.x.max()).text("y_label", panel -> panel.y.label())
                .number("y_min", panel -> panel.y.min()).number("y_max", panel -> panel.y.max());
        List<Tick> ticks = new ArrayList<>();
        for (int i = 0; i < chart.panels.size(); i++) {
            addTicks(i, "x", chart.panels.get(i).x, ticks);
            addTicks(i, "y", chart.panels.get(i).y, ticks);
        }
        if (chart.colourBar != null) {
            addTicks(0, "color", chart.colourBar, ticks);
        }
        new Table<>(reply, "ticks", ticks).integer("panel", Tick::panel).text("axis", Tick::axis).number("at", Tick::at)
                .text("label", Tick::label);
    }

    private static void addTicks(int panel, String name, Axis axis, List<Tick> ticks) {
        for (int i = 0; i < axis.ticks().length; i++) {
            ticks.add(new Tick(panel, name, axis.ticks()[i], axis.tickLabels().get(i)));
        }
    }

    /** Adds the columns of text that make the marks a table for users. */
    private void describeMarks(Table<Void> marks) {
        marks.texts("panel", repeated(each -> title(each.panel))).texts("layer", repeated(each -> name(each.layer)))
                .texts("geom", repeated(each -> each.layer.geom));
        List<String> sectors = new ArrayList<>();
        for (Placed each : layers) {
            List<String> names = each.panel.directions == null ? null : each.panel.directions.names();
            double[] x = each.layer.column("x");
            double[] from = each.layer.column("xmin");
            double[] to = each.layer.column("xmax");
            for (int i = 0; i < x.length; i++) {
                double at = Double.isNaN(x[i]) ? (from[i] + to[i]) / 2 : x[i];
                sectors.add(names == null || Double.isNaN(at) ? null
                        : names.get(Math.floorMod(Math.round(at), names.size())));
            }
        }
        marks.texts("sector", sectors);
    }

    private List<String> repeated(Function<Placed, String> text) {
        return layers.stream().flatMap(each -> Collections.nCopies(each.layer.count(), text.apply(each)).stream())
                .toList();
    }

    private double[] joined(Function<Layer, double[]> column) {
        return layers.stream().flatMapToDouble(each -> Arrays.stream(column.apply(each.layer))).toArray();
    }

    private String title(Panel panel) {
        return panel.title.equals("Fitted") && !label.isEmpty() ? label : panel.title;
    }

    private String name(Layer layer) {
        if (label.isEmpty() || layer.name.isEmpty() || colour(layer) < 0) {
            return layer.name;
        }
        return layer.name.startsWith("fitted") ? label + layer.name.substring("fitted".length())
                : label + ": " + layer.name;
    }

    /** Returns which of the plot's own colours a layer has, for which the user's stand in; -1 for a fixed one. */
    private int colour(Layer layer) {
        boolean own = layer.part == Layer.Part.FITTED || layer.part == Layer.Part.SERIES
                || layer.part == Layer.Part.OBSERVED && overlay > 0;
        return own ? layer.series : -1;
    }

    private String hex(Layer layer) {
        if (colour(layer) >= 0) {
            return PALETTE.get(Math.floorMod(overlay + layer.series, PALETTE.size()));
        }
        return layer.part == Layer.Part.OBSERVED ? OBSERVED : "#808080";
    }
}
