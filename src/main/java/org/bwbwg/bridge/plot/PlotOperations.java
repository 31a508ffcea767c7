package org.bwbwg.bridge.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.bwbwg.bridge.chart.Chart;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.text.Labels;

/** The kinds of plot of a fit or a distribution, each with the options of its own. */
public final class PlotOperations {
    private static final List<Kind> KINDS = List.of(
            new Kind("polar", subject -> DensityPlots.joint(subject, true)),
            new Kind("density", subject -> DensityPlots.joint(subject, false)),
            new Kind("rose", Roses::rose, "breaks"),
            new Kind("regression", SectorPlots::regression, "level"),
            new Kind("conditional_pmf", DensityPlots::directionGivenX, "at"),
            new Kind("conditional_density", DensityPlots::xGivenDirection, "shown"),
            new Kind("correlation", CorrelationPlot::of),
            new Kind("qq", QuantilePlot::of, "level"),
            new Kind("frequency", SectorPlots::frequency),
            new Kind("mean", SectorPlots::mean, "level"),
            new Kind("states", RegimePlots::states, "breaks"),
            new Kind("series", RegimePlots::series));

    private record Kind(String name, Function<PlotSubject, Chart> chart, String... options) {
        boolean takes(String option) {
            return Arrays.asList(options).contains(option);
        }
    }

    private PlotOperations() {
    }

    /** Answers the operation {@code plot}. */
    public static Message plot(Message request) {
        PlotSubject subject = new PlotSubject(request);
        String name = request.text("kind", subject.conditional() ? "regression" : "polar");
        Kind kind = KINDS.stream().filter(each -> each.name.equals(name)).findFirst().orElseThrow(() ->
                new BadInputException("kind must be one of " + names(each -> true) + ", but is " + Labels.quote(name)
                        + "."));
        for (String option : List.of("breaks", "level", "at", "shown")) {
            if (request.has(option) && !kind.takes(option)) {
                throw new BadInputException("The plot " + Labels.quote(name) + " has no use for "
                        + (option.equals("shown") ? "direction" : option) + ", which is for "
                        + names(each -> each.takes(option)) + ".");
            }
        }
        return kind.chart.apply(subject).write(request);
    }

    private static String names(Predicate<Kind> chosen) {
        return String.join(", ", KINDS.stream().filter(chosen).map(kind -> Labels.quote(kind.name)).toList());
    }
}
