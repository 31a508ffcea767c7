package org.bwbwg.bridge.plot;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.bwbwg.bridge.chart.Axis;
import org.bwbwg.bridge.chart.Chart;
import org.bwbwg.bridge.chart.Layer;
import org.bwbwg.bridge.chart.Panel;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/** Contours of Mardia's correlation over d and gamma, with the distribution's own point. */
final class CorrelationPlot {
    private static final int GRID = 41;
    private static final int LEVELS = 10;

    private CorrelationPlot() {
    }

    static Chart of(PlotSubject subject) {
        if (!(subject.distribution instanceof Bwbwg at)) {
            throw new BadInputException("The correlation plot varies d and gamma of a joint BWBWG, and this is"
                    + " another model. Its own rho^2 is in its summary.");
        }
        double[] d = PlotSubject.grid(0, Double.isFinite(at.d()) ? Math.max(3, Math.min(20, 1.25 * at.d())) : 5, GRID);
        double[] gamma = PlotSubject.grid(Math.min(0.25, 0.8 * at.gamma()), Math.max(5, 1.25 * at.gamma()), GRID);
        double[][] values = Parallel.map(GRID, i -> Arrays.stream(gamma).map(shape ->
                Bwbwg.of(at.m(), at.alpha(), at.epsilon(), at.q(), d[i], at.mu(), 1, shape).correlation()).toArray())
                .toArray(double[][]::new);
        double highest = Math.max(1e-3, PlotSubject.top(values) / 1.04);
        double step = Axis.roundStep(highest / LEVELS);
        int levels = (int) Math.ceil(highest / step);
        DoubleUnaryOperator shade = value -> value / (levels * step);
        String name = subject.fit == null ? "this distribution" : "fitted";
        Panel panel = Panel.flat(Axis.linear("d", 0, d[GRID - 1]), Axis.linear("gamma", gamma[0], gamma[GRID - 1]))
                .add(Layer.contours(d, gamma, values).shaded(shade))
                .add(Layer.labelledDot(Math.min(at.d(), d[GRID - 1]), at.gamma()).observed(name
                        + (at.d() > d[GRID - 1] ? ", d = " + Text.plain(at.d(), 3) : "") + ": "
                        + Text.significant(at.correlation(), 2)));
        return subject.chart("Mardia's squared correlation").add(panel)
                .colourBar("correlation", PlotSubject.grid(0, levels * step, levels + 1), shade);
    }
}
