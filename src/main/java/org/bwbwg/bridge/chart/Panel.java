package org.bwbwg.bridge.chart;

import java.util.ArrayList;
import java.util.List;
import org.bwbwg.data.Directions;

/** One pair of axes with its layers, which are drawn in the order in which they were added. */
public final class Panel {
    final Axis x;
    Axis y;
    final List<Layer> layers = new ArrayList<>();
    /** The sectors along x; null if x is something else. */
    final Directions directions;
    final boolean round;
    String title = "";
    /** On a round panel, the share of the radius that stays empty in the middle. */
    double hole;
    /** On a round panel, the x along which the rings are labelled. */
    double ringLabels = -0.5;

    private Panel(Axis x, Axis y, Directions directions, boolean round) {
        this.x = x;
        this.y = y;
        this.directions = directions;
        this.round = round;
    }

    /** Returns a panel with any two axes. */
    public static Panel flat(Axis x, Axis y) {
        return new Panel(x, y, null, false);
    }

    /** Returns a flat panel on which sector k is centred on x = k. */
    public static Panel bySector(String label, Directions directions, Axis y) {
        return new Panel(Axis.sectors(label, directions), y, directions, false);
    }

    /**
     * Returns a round panel on which sector k is centred on x = k, with north or midnight up.
     *
     * @param weights how much is drawn in each sector, so that the rings' labels go where they hide least
     */
    public static Panel round(Directions directions, Axis radius, double[] weights) {
        Panel panel = new Panel(Axis.sectors("", directions), radius, directions, true);
        double[] ticks = panel.x.ticks();
        double least = Double.POSITIVE_INFINITY;
        for (double tick : ticks) {
            double between = tick + directions.m() / (2.0 * ticks.length);
            double weight = weights[Math.floorMod((int) Math.floor(between), weights.length)]
                    + weights[Math.floorMod((int) Math.ceil(between), weights.length)];
            panel.ringLabels = weight < least ? between : panel.ringLabels;
            least = Math.min(least, weight);
        }
        return panel;
    }

    /** Adds a layer. */
    public Panel add(Layer layer) {
        layers.add(layer);
        return this;
    }

    /** Gives the panel a title of its own, for a chart of several. */
    public Panel titled(String text) {
        title = text;
        return this;
    }

    /** Leaves a share of a round panel's radius empty, which gives small values room. */
    public Panel withHole(double share) {
        hole = share;
        return this;
    }

    /** Returns what to add to x to get a bearing in sectors, clockwise from the top. */
    double turn() {
        return !round ? 0 : (Axis.hours(directions) ? 0.5 : 0) + directions.rotationDegrees() / 360 * directions.m();
    }
}
