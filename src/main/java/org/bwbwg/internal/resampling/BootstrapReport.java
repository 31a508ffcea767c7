package org.bwbwg.internal.resampling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Interval;
import org.bwbwg.fit.Parameter;
import org.bwbwg.inference.Bootstrap;
import org.bwbwg.inference.Bootstrap.Choice;
import org.bwbwg.internal.family.Roles;
import org.bwbwg.numerics.Text;

/** Writes a bootstrap as text. */
public final class BootstrapReport {
    private static final int MOST_ROWS = 120;
    private static final int MOST_CHOICES = 5;

    private BootstrapReport() {
    }

    public static String of(Bootstrap bootstrap, Refits refits) {
        Fit fit = bootstrap.fit();
        StringBuilder text = new StringBuilder("Bootstrap of a " + fit.model().title() + " fit: "
                + Text.count(refits.size()) + " resamples of "
                + (bootstrap.block() == 1 ? "single rows" : "blocks of " + Text.count(bootstrap.block()) + " rows")
                + (bootstrap.failed() > 0 ? ", of which " + Text.count(bootstrap.failed()) + " failed" : ""));
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "estimate", "std. error", "2.5%", "97.5%", "ratio to plain"));
        for (Parameter parameter : fit.parameters().stream().limit(MOST_ROWS).toList()) {
            rows.add(row(parameter.name(), parameter, bootstrap.standardError(parameter.name()),
                    bootstrap.interval(parameter.name(), 0.95)));
            if (parameter.role() == Parameter.Role.PHASE) {
                refits.aligned(parameter).ifPresent(spread -> rows.add(row(parameter.name() + "*",
                        parameter, spread.deviation(), spread.interval(refits.tail(0.95)))));
            }
        }
        int hidden = fit.parameters().size() - MOST_ROWS;
        text.append("\n\n").append(Text.table(rows))
                .append(hidden > 0 ? "\n... and " + Text.count(hidden) + " more" : "")
                .append("\nThe ratio is this standard error over the fit's own, which takes the rows as independent.");
        List<String> epsilons = Roles.epsilons(fit);
        List<Choice> choices = bootstrap.choices();
        text.append(choices.isEmpty() ? "" : "\n");
        for (String name : fit.estimate().choices().keySet()) {
            List<String> shares = choices.stream().filter(choice -> choice.parameter().equals(name))
                    .sorted(Comparator.comparingDouble(Choice::share).reversed())
                    .map(choice -> share(choice, epsilons.contains(name))).toList();
            text.append('\n').append(name).append(": ")
                    .append(String.join(", ", shares.subList(0, Math.min(MOST_CHOICES, shares.size()))))
                    .append(shares.size() > MOST_CHOICES ? ", ..." : "");
        }
        if (rows.stream().anyMatch(row -> row.get(0).endsWith("*"))) {
            text.append("\n* Mu moves with alpha and epsilon. This row reads each resample's mu with the fit's own,")
                    .append("\n  which shows how well the direction itself is known.");
        }
        return text.toString();
    }

    private static List<String> row(String name, Parameter parameter, double error, Interval interval) {
        return List.of(name, Text.cell(parameter.estimate(), 4), Text.cell(error, 3), Text.cell(interval.lower(), 4),
                Text.cell(interval.upper(), 4), Text.cell(error / parameter.standardError(), 2));
    }

    private static String share(Choice choice, boolean signed) {
        return (signed && choice.value() > 0 ? "+" : "") + choice.value() + " in "
                + Text.fixed(100 * choice.share(), 1) + "%";
    }
}
