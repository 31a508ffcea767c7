package org.bwbwg.bridge.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bwbwg.bridge.convert.Distributions;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.operations.DistributionOperations;
import org.bwbwg.bridge.operations.FitOperations;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Directions;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.diagnostics.FittedRows;
import org.bwbwg.model.CylindricalDistribution;

/** Works out all that a plot shows, so that the wrappers only draw. */
public final class PlotOperations {
    private static final List<String> KINDS = List.of("polar", "density", "rose", "regression", "conditional_pmf",
            "conditional_density", "correlation", "qq", "frequency", "mean");
    /** Up to here the rows themselves are drawn, and beyond it their summary. */
    private static final int MOST_EXACT_ROWS = 100_000;
    private static final int MOST_TICKS = 16;

    private PlotOperations() {
    }

    public static Message plot(Message request) {
        Fit fit = request.has("fit.format") ? StoredFit.read(request) : null;
        CylindricalDistribution distribution = fit == null ? Distributions.read(request) : fit.distribution();
        Directions directions = DistributionOperations.directions(request, distribution.m());
        Message reply = new Message().put("directions.names", directions.names()).put("ticks", ticks(directions.m()));
        ModelPlots model = new ModelPlots(distribution, directions, reply);
        DataPlots data = new DataPlots(fit, reply);
        boolean rows = fit != null && Input.given(request);
        double truncation = fit == null ? 0 : fit.truncation();
        String kind = request.text("kind");
        switch (kind) {
            case "polar", "density" -> model.density();
            case "rose" -> model.rose(truncation);
            case "regression" -> model.regression(fit, request.number("level", FitOperations.USUAL_LEVEL));
            case "conditional_pmf" -> model.conditionalPmf(request.has("at") ? request.numbers("at") : null,
                    truncation);
            case "conditional_density" -> model.conditionalDensity(
                    directions.sectors(Input.column(request, "direction"), Input.options(request)));
            case "correlation" -> model.correlation();
            case "frequency" -> model.frequency(fit);
            case "mean" -> model.mean(fit);
            case "qq" -> {
                if (!rows) {
                    throw new IllegalArgumentException("A Q-Q plot shows residuals, so it needs a fit and its rows.");
                }
                data.quantiles(Input.sample(request, "a Q-Q plot"));
            }
            default -> throw new IllegalArgumentException("kind is \"" + kind + "\", but it must be one of "
                    + String.join(", ", KINDS) + ".");
        }
        if (rows && kind.equals("rose")) {
            data.rose(cells(request, fit));
        } else if (rows && List.of("polar", "density", "regression").contains(kind)) {
            data.points(cells(request, fit));
        }
        return reply;
    }

    private static Cells cells(Message request, Fit fit) {
        Cells cells = request.has("state") || request.numbers("x").length > MOST_EXACT_ROWS
                ? Input.tally(request).cells()
                : Input.sample(request, "a plot").exactCells();
        FittedRows.requireSameSectors(fit, cells);
        return cells;
    }

    /** Returns evenly spaced sectors, the quarters among them where m allows. */
    private static int[] ticks(int m) {
        int fewest = (m + MOST_TICKS - 1) / MOST_TICKS;
        int[] even = IntStream.rangeClosed(fewest, Math.max(fewest, m / 4)).filter(step -> m % step == 0).toArray();
        int step = Arrays.stream(even).filter(size -> m % (4 * size) == 0).findFirst()
                .orElse(even.length > 0 ? even[0] : fewest);
        return IntStream.range(0, m / step).map(i -> i * step).toArray();
    }
}
