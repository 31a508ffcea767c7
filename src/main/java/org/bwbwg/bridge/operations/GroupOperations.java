package org.bwbwg.bridge.operations;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bwbwg.bridge.convert.FitReply;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.convert.Models;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.data.Directions;
import org.bwbwg.data.Groups;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.Parameter;
import org.bwbwg.inference.GroupFit;
import org.bwbwg.internal.bwbwg.BwbwgEstimator;
import org.bwbwg.internal.family.Family;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Progress;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/** The fit of many groups at once. */
public final class GroupOperations {
    /** The arguments of {@code by} that only some models have. */
    private static final List<String> MODEL_OPTIONS = List.of("alpha", "epsilon", "components", "states");
    /** The discrete parameters' columns where no group has a fit to name its own. */
    private static final List<String> USUAL_CHOICES = List.of("alpha", "epsilon");

    private GroupOperations() {
    }

    public static Message by(Message request, Progress progress) {
        Model model = model(request);
        Groups groups = groups(request);
        List<GroupFit> fits = GroupFit.all(model, groups, progress);
        Message reply = table(fits, request);
        List<Notice> notices = new ArrayList<>(groups.notices());
        notices.addAll(overview(fits.stream().filter(row -> row.error().isPresent()).count(),
                reply.texts("table.warning").stream().filter(Objects::nonNull).count(), fits.size()));
        return reply.warn(notices);
    }

    /** Returns the model that a request for groups names, and refuses an option that it does not have. */
    static Model model(Message request) {
        Family family = Models.family(request);
        for (String option : MODEL_OPTIONS) {
            if (request.has(option) && !family.options().contains(option)) {
                throw new BadInputException(option + " is given, but the model \"" + family.name() + "\" has no such"
                        + " option. Leave it out, or choose another model.");
            }
        }
        return family.model(request, Progress.NONE);
    }

    static Groups groups(Message request) {
        int[] group = request.integers("group");
        int count = request.integer("groups");
        if (count > group.length) {
            throw new BadInputException("by has " + count + " groups, but only " + group.length + " rows.");
        }
        return Groups.read(Input.columns(request), group, count, Input.options(request));
    }

    /** Returns one warning that points to the table, in place of one for each group. */
    static List<Notice> overview(long failed, long warned, long groups) {
        List<String> parts = new ArrayList<>();
        if (failed > 0) {
            parts.add(Text.count(failed) + " could not be fitted (see the column \"error\")");
        }
        if (warned > 0) {
            parts.add(Text.count(warned) + " came with a warning (see the column \"warning\")");
        }
        return parts.isEmpty() ? List.of() : List.of(new Notice(Notice.Category.DATA,
                "Of " + Text.count(groups) + " groups, " + String.join(" and ", parts) + "."));
    }

    /** Returns the table of some groups, and their fits if the request asks to keep them. */
    static Message table(List<GroupFit> fits, Message request) {
        Message reply = write(Parallel.map(fits.size(), g -> Line.of(fits.get(g))), request);
        if (request.flag("keep_fits")) {
            keep(fits, request, reply);
        }
        return reply;
    }

    private static Message write(List<Line> lines, Message request) {
        Message reply = new Message();
        Table<Line> table = new Table<>(reply, "table", lines)
                .number("nobs", line -> line.group.fit().map(Fit::nobs).orElse(0.0))
                .number("loglik", line -> line.group.fit().map(Fit::logLikelihood).orElse(Double.NaN));
        Optional<Fit> any = lines.stream().flatMap(line -> line.group.fit().stream()).findFirst();
        List<String> choices = any.isEmpty() ? USUAL_CHOICES : names(lines, Line::choices);
        List<String> names = any.isEmpty() ? BwbwgEstimator.NAMES : names(lines, Line::parameters);
        for (String name : choices) {
            table.integer(name, line -> line.choices.containsKey(name) ? line.choices.get(name) : Double.NaN);
        }
        for (String name : names) {
            table.number(name, line -> line.parameter(name, Parameter::estimate));
        }
        for (String name : names) {
            table.number("se_" + name, line -> line.parameter(name, Parameter::standardError));
        }
        table.text("boundary", line -> line.group.fit().map(fit -> String.join(", ", fit.boundary())).orElse(""))
                .flag("converged", line -> line.group.fit().map(Fit::converged).orElse(false))
                .number("missing", line -> line.group.dropped().missing())
                .number("calm", line -> line.group.dropped().calm())
                .number("variable", line -> line.group.dropped().variable()).text("warning", Line::warning)
                .text("error", line -> line.group.error().orElse(null))
                .number("mean", line -> line.figures.mean()).number("calm_share", line -> line.figures.calmShare());
        // Without any fit the two columns are empty, and only their type depends on the directions.
        Directions directions = any.map(Fit::directions).orElseGet(() -> request.has("directions.names")
                ? StoredFit.directions(request) : Directions.indices(CylindricalDistribution.FEWEST_SECTORS));
        table.direction("most_frequent", directions, line -> line.figures.mostFrequent())
                .direction("largest_mean", directions, line -> line.figures.largestMean())
                .number("observed_mean", line -> line.figures.observedMean());
        return reply.put("fitted", any.isPresent() ? 1 : 0);
    }

    /** Returns the names that any group has. The group with the most sets their order. */
    private static List<String> names(List<Line> lines, Function<Line, Map<String, ?>> named) {
        Set<String> names = new LinkedHashSet<>();
        lines.stream().map(named).max(Comparator.comparingInt(Map::size))
                .ifPresent(most -> names.addAll(most.keySet()));
        lines.forEach(line -> names.addAll(named.apply(line).keySet()));
        return List.copyOf(names);
    }

    private static void keep(List<GroupFit> fits, Message request, Message reply) {
        List<Message> kept = Parallel.map(fits.size(),
                g -> fits.get(g).fit().map(fit -> FitReply.of(fit, request)).orElseGet(Message::new));
        for (int g = 0; g < kept.size(); g++) {
            String prefix = "fits." + g + ".";
            kept.get(g).texts.forEach((name, values) -> reply.put(prefix + name, values));
            kept.get(g).numbers.forEach((name, values) -> reply.put(prefix + name, values));
            fits.get(g).fit().ifPresent(fit -> reply.put("m", fit.m()));
        }
    }

    /** What the table shows of one group. */
    private record Line(GroupFit group, Map<String, Integer> choices, Map<String, Parameter> parameters,
            GroupFit.Figures figures, String warning) {
        static Line of(GroupFit group) {
            if (group.fit().isEmpty()) {
                return new Line(group, Map.of(), Map.of(),
                        new GroupFit.Figures(Double.NaN, Double.NaN, Double.NaN, -1, -1, List.of()), null);
            }
            Fit fit = group.fit().get();
            Map<String, Parameter> parameters = new LinkedHashMap<>();
            fit.parameters().forEach(parameter -> parameters.put(parameter.name(), parameter));
            GroupFit.Figures figures = group.figures().orElseThrow();
            String warning = Stream.concat(fit.notices().stream(), figures.notices().stream()).map(Notice::message)
                    .distinct().collect(Collectors.joining(" "));
            return new Line(group, fit.estimate().choices(), parameters, figures, warning.isEmpty() ? null : warning);
        }

        double parameter(String name, ToDoubleFunction<Parameter> figure) {
            return parameters.containsKey(name) ? figure.applyAsDouble(parameters.get(name)) : Double.NaN;
        }
    }
}
