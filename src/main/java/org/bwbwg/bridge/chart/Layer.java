package org.bwbwg.bridge.chart;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Marks of one kind that share a look and an entry in the legend. A layer is made by one of the static methods, and
 * then given its part by {@link #fitted}, {@link #observed}, {@link #series} or {@link #shaded}.
 */
public final class Layer {
    /** The columns that marks can have, as {@code plot_data} names them. */
    static final List<String> COLUMNS = List.of("x", "y", "xmin", "xmax", "ymin", "ymax", "value");

    /** The kind of mark. */
    final String geom;
    final Map<String, double[]> columns = new HashMap<>();
    /** The entry in the legend; empty for none. */
    String name = "";
    Part part = Part.BACKGROUND;
    int series;
    /** Each mark's place on the ramp of colours, from 0 to 1; null for a plain colour. */
    double[] shades;
    double opacity = 1;
    /** A line's width or a point's diameter, in points. */
    double size;
    boolean dashed;
    /** For a grid of marks, how many there are along x. They run through y first. */
    int width;

    /** What a layer shows, which decides its colour. */
    enum Part { BACKGROUND, FITTED, OBSERVED, SERIES }

    private Layer(String geom, double size) {
        this.geom = geom;
        this.size = size;
    }

    /** Returns a line through points. NaN breaks it. */
    public static Layer line(double[] x, double[] y) {
        return new Layer("line", 1.6).with("x", x).with("y", y);
    }

    /** Returns a line with a dot at each point. */
    public static Layer dottedLine(double[] x, double[] y) {
        return new Layer("dotted_line", 1.6).with("x", x).with("y", y);
    }

    /** Returns a thin line that outlines data, such as a histogram. NaN breaks it. */
    public static Layer outline(double[] x, double[] y) {
        return new Layer("outline", 0.8).with("x", x).with("y", y);
    }

    /** Returns a few prominent dots. */
    public static Layer dots(double[] x, double[] y) {
        return new Layer("dots", 4.5).with("x", x).with("y", y);
    }

    /** Returns a cloud of points, which are the smaller and fainter the more there are. */
    public static Layer points(double[] x, double[] y) {
        double room = Math.min(1, Math.sqrt(300.0 / Math.max(1, x.length)));
        return new Layer("points", 1.1 + 1.7 * room).with("x", x).with("y", y).opacity(0.3 + 0.5 * room);
    }

    /** Returns a dot that the layer's name stands beside. */
    public static Layer labelledDot(double x, double y) {
        return new Layer("labelled_dot", 7).with("x", new double[] {x}).with("y", new double[] {y});
    }

    /** Returns the area between two curves, which must have no NaN. */
    public static Layer band(double[] x, double[] lower, double[] upper) {
        return new Layer("band", 0).with("x", x).with("ymin", lower).with("ymax", upper).opacity(0.2);
    }

    /** Returns vertical error bars. */
    public static Layer errorBars(double[] x, double[] lower, double[] upper) {
        return new Layer("error_bars", 1).with("x", x).with("ymin", lower).with("ymax", upper);
    }

    /** Returns rectangles, which on a round panel are pieces of rings. */
    public static Layer tiles(double[] xmin, double[] xmax, double[] ymin, double[] ymax) {
        return new Layer("tiles", 0).with("xmin", xmin).with("xmax", xmax).with("ymin", ymin).with("ymax", ymax);
    }

    /** Returns a heat map between ascending edges, with {@code values[i][j]} in column i and row j. */
    public static Layer heatMap(double[] xEdges, double[] yEdges, double[][] values) {
        int rows = yEdges.length - 1;
        return new Layer("heat_map", 0).grid(values).with("xmin", each(values, i -> xEdges[i / rows]))
                .with("xmax", each(values, i -> xEdges[i / rows + 1])).with("ymin", each(values, i -> yEdges[i % rows]))
                .with("ymax", each(values, i -> yEdges[i % rows + 1]));
    }

    /** Returns filled contours of values on a grid. The levels are the ticks of the chart's colour bar. */
    public static Layer contours(double[] x, double[] y, double[][] values) {
        return new Layer("contours", 0.4).grid(values).with("x", each(values, i -> x[i / y.length]))
                .with("y", each(values, i -> y[i % y.length]));
    }

    /** Shows the model, in the fit's colour. The user's label takes the place of the word "fitted" in the name. */
    public Layer fitted(String legend) {
        return as(Part.FITTED, legend);
    }

    /** Shows a figure of the rows. */
    public Layer observed(String legend) {
        return as(Part.OBSERVED, legend);
    }

    /** Shows one of several things of a kind, counted from 0, each in a colour of its own. */
    public Layer series(int number, String legend) {
        series = number;
        return as(Part.SERIES, legend);
    }

    /** Gives the layer an entry in the legend. A layer that is given no part is grey. */
    public Layer named(String legend) {
        return as(part, legend);
    }

    /** Colours all marks from one place on the ramp, from 0 to 1. */
    public Layer shaded(double shade) {
        shades = new double[count()];
        Arrays.fill(shades, shade);
        return this;
    }

    /** Colours each mark from the place on the ramp that its value has. */
    public Layer shaded(DoubleUnaryOperator shadeOfValue) {
        shades = Arrays.stream(columns.get("value")).map(shadeOfValue).toArray();
        return this;
    }

    /** Gives each mark the number that it stands for, which {@code plot_data} shows. */
    public Layer values(double[] values) {
        return with("value", values);
    }

    /** Sets the opacity, from 0 to 1. */
    public Layer opacity(double share) {
        opacity = share;
        return this;
    }

    /** Sets a line's width, a point's diameter or the width of a tile's border, in points. */
    public Layer size(double points) {
        size = points;
        return this;
    }

    /** Draws a line in dashes. */
    public Layer dashed() {
        dashed = true;
        return this;
    }

    int count() {
        return columns.values().iterator().next().length;
    }

    /** Returns a column, all NaN if these marks have none of that name. */
    double[] column(String column) {
        return columns.containsKey(column) ? columns.get(column) : DoubleStream.generate(() -> Double.NaN)
                .limit(count()).toArray();
    }

    private Layer as(Part shown, String legend) {
        part = shown;
        name = legend;
        return this;
    }

    private Layer with(String column, double[] values) {
        columns.put(column, values);
        return this;
    }

    private Layer grid(double[][] values) {
        width = values.length;
        return values(Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray());
    }

    private static double[] each(double[][] grid, IntToDoubleFunction value) {
        return IntStream.range(0, grid.length * grid[0].length).mapToDouble(value).toArray();
    }
}
