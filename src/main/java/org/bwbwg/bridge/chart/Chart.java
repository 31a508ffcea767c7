package org.bwbwg.bridge.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.numerics.Text;

/**
 * A whole plot. {@link #write} applies the options that all plots share, and gives the reply that the wrappers draw.
 *
 * <pre>{@code
 * Panel panel = Panel.flat(Axis.linear("lag", 0, 48), Axis.linear("correlation", 0, 1))
 *         .add(Layer.dots(lags, observed).observed("record")).add(Layer.line(lags, fitted).fitted("fitted"));
 * return new Chart("Memory").note("8,760 rows").add(panel).write(request);
 * }</pre>
 */
public final class Chart {
    final List<Panel> panels = new ArrayList<>();
    String title;
    final List<String> notes = new ArrayList<>();
    String legendTitle = "";
    /** Its ticks are places on the ramp; null without a colour bar. */
    Axis colourBar;
    /** Panels side by side; 0 leaves that to their number. */
    int columns;

    /** Starts a chart without panels. */
    public Chart(String title) {
        this.title = title;
    }

    /** Adds a panel. Several share one legend, in which equal names stand once. */
    public Chart add(Panel panel) {
        panels.add(panel);
        return this;
    }

    /** Adds to the small print under the title, which says what data are shown. */
    public Chart note(String text) {
        if (!text.isEmpty()) {
            notes.add(text);
        }
        return this;
    }

    /** Sets the heading of the legend. */
    public Chart legendTitle(String text) {
        legendTitle = text;
        return this;
    }

    /** Sets how many panels stand side by side. */
    public Chart columns(int count) {
        columns = count;
        return this;
    }

    /** Adds a colour bar, with ticks at the places on the ramp that some values have. */
    public Chart colourBar(String label, double[] values, DoubleUnaryOperator shadeOfValue) {
        colourBar = new Axis(label, 0, 1, Arrays.stream(values).map(shadeOfValue).toArray(),
                Arrays.stream(values).mapToObj(value -> Text.plain(value, 6)).toList(), Axis.Scale.OTHER);
        return this;
    }

    /** Returns the reply, under the request's {@code title}, {@code limit}, {@code label} and {@code overlay}. */
    public Message write(Message request) {
        title = request.text("title", title);
        if (request.has("limit")) {
            limit(request.number("limit"));
        }
        return new ChartWriter(this, request).write();
    }

    /** The limit is that of the first panel's vertical axis, and of every other that shows the same thing. */
    private void limit(double limit) {
        String label = panels.get(0).y.label();
        long beyond = 0;
        boolean cut = false;
        for (Panel panel : panels) {
            if (panel.y.label().equals(label)) {
                panel.y = panel.y.limitedTo(limit);
                double top = panel.y.max();
                for (Layer layer : panel.layers) {
                    boolean cloud = layer.geom.equals("points");
                    beyond += cloud ? Arrays.stream(layer.column("y")).filter(y -> y > top).count() : 0;
                    cut |= layer.geom.equals("tiles") && Arrays.stream(layer.column("ymax")).anyMatch(y -> y > top);
                }
            }
        }
        note(beyond > 0 ? Text.count(beyond) + " of the points lie beyond the limit" : cut ? "cut at the limit" : "");
    }
}
