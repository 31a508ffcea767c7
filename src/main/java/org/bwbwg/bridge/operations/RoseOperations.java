package org.bwbwg.bridge.operations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bwbwg.bridge.chart.Chart;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.plot.PlotSubject;
import org.bwbwg.bridge.plot.Roses;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Groups;
import org.bwbwg.data.MagnitudeUnits;
import org.bwbwg.data.Tally;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/** The roses of several groups, with one scale and one set of classes. */
public final class RoseOperations {
    private static final int MOST_ROSES = 36;
    /** The classes are chosen so that about this share of the windiest group lies above the last break. */
    private static final double STRONG = 0.03;

    private RoseOperations() {
    }

    /** Draws the rows of groups if the request has those, and otherwise its fits. */
    public static Message roses(Message request) {
        List<String> labels = request.texts("group.labels");
        if (labels.isEmpty() || labels.size() > MOST_ROSES) {
            throw new BadInputException("There are " + Text.count(labels.size()) + " groups, but one plot holds from 1"
                    + " to " + MOST_ROSES + " roses. Draw some at a time, with the same breaks and limit.");
        }
        if (!request.text("kind", "rose").equals("rose")) {
            throw new BadInputException("kind is \"" + request.text("kind") + "\", but groups have only the plot"
                    + " \"rose\".");
        }
        return (request.has("group") ? observed(request, labels) : fitted(request, labels)).write(request);
    }

    private static Chart observed(Message request, List<String> labels) {
        Groups groups = GroupOperations.groups(request);
        if (groups.size() != labels.size()) {
            throw new BadInputException("There are " + labels.size() + " labels for " + groups.size() + " groups.");
        }
        List<Tally> tallies = Parallel.map(groups.size(), groups::tally);
        Tally first = tallies.get(0);
        double[] edges = Roses.edges(request, first.cells().truncation(),
                tallies.stream().mapToDouble(tally -> strong(tally.cells())).max().orElseThrow());
        Map<String, double[][]> roses = new LinkedHashMap<>();
        for (int g = 0; g < tallies.size(); g++) {
            Tally tally = tallies.get(g);
            double calm = tally.dropped().calm();
            roses.put(title(labels.get(g), calm / (calm + tally.cells().total() + tally.undirected().total()), roses),
                    Roses.observed(tally.cells(), edges));
        }
        MagnitudeUnits units = first.xUnits();
        return Roses.add(new Chart("Observed roses"), first.directions(), edges,
                PlotSubject.xLabel(request, null) + (units.stated() ? " (" + units.label() + ")" : ""), roses);
    }

    private static Chart fitted(Message request, List<String> labels) {
        List<Climate> climates = new ArrayList<>();
        List<String> titles = new ArrayList<>();
        for (int g = 0; g < labels.size(); g++) {
            Message own = part(request, "fits." + g + ".");
            if (own.has("fit.format")) {
                climates.add(Climate.of(StoredFit.withRows(own)));
                titles.add(labels.get(g));
            }
        }
        if (climates.isEmpty()) {
            throw new BadInputException("None of the groups has a fit, so there is no rose. See the column \"error\".");
        }
        Fit first = climates.get(0).fit();
        climates.forEach(climate -> requireAlike(first, climate.fit()));
        double[] edges = Roses.edges(request, climates.stream().mapToDouble(Climate::threshold).min().orElseThrow(),
                climates.stream().mapToDouble(each -> each.inverseSurvival(STRONG * each.survival(each.threshold())))
                        .max().orElseThrow());
        Map<String, double[][]> roses = new LinkedHashMap<>();
        Map<String, double[]> observed = new LinkedHashMap<>();
        for (int g = 0; g < climates.size(); g++) {
            String title = title(titles.get(g), climates.get(g).calmShare(), roses);
            roses.put(title, Roses.fitted(climates.get(g), edges));
            observed.put(title, climates.get(g).rows().frequencies());
        }
        int failed = labels.size() - climates.size();
        Chart chart = new Chart("Fitted roses").note(failed == 0 ? "" : failed + " without a fit left out");
        return Roses.add(chart, first.directions(), edges, PlotSubject.xLabel(request, first), roses, observed);
    }

    private static void requireAlike(Fit first, Fit other) {
        if (!first.directions().equals(other.directions()) || !first.xUnits().label().equals(other.xUnits().label())) {
            throw new BadInputException("Roses on one scale need the same sectors and units of x, but these fits differ"
                    + " in them. Fit all with the same m, units, offset and x_units.");
        }
    }

    /** Returns a title that no rose has yet. */
    private static String title(String label, double calmShare, Map<String, double[][]> taken) {
        String title = label + (calmShare > 0 ? " (" + Text.significant(100 * calmShare, 2) + "% calms)" : "");
        return taken.containsKey(title) ? title + " [" + (taken.size() + 1) + "]" : title;
    }

    /** Returns the value of x that only the strongest rows exceed. */
    private static double strong(Cells cells) {
        Integer[] order = new Integer[cells.size()];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, (one, other) -> Double.compare(cells.typical(other), cells.typical(one)));
        int at = 0;
        for (double above = cells.weight(order[0]); above < STRONG * cells.total(); above += cells.weight(order[at])) {
            at++;
        }
        return cells.typical(order[at]);
    }

    /** Returns the entries under a prefix as a request of their own. */
    private static Message part(Message request, String prefix) {
        Message part = new Message().put("direction", new double[0]).put("x", new double[0]);
        part.numbers.putAll(request.under(prefix).numbers);
        request.texts.forEach((name, values) -> {
            if (name.startsWith(prefix)) {
                part.put(name.substring(prefix.length()), values);
            }
        });
        return part;
    }
}
