package org.bwbwg.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Interval;
import org.bwbwg.fit.Parameter;
import org.bwbwg.internal.family.Roles;
import org.bwbwg.numerics.Text;

/** A fit's estimates as text, a line for each parameter. */
public final class ParameterTable {
    private static final int DIGITS = 4;
    private static final int MOST_ROWS = 120;

    private ParameterTable() {
    }

    /** Returns the continuous parameters with their standard errors and, if asked, their 95% intervals. */
    public static String of(Fit fit, boolean withIntervals) {
        List<String> head = List.of("", "estimate", "std. error", "2.5%", "97.5%");
        int columns = withIntervals ? head.size() : 3;
        List<List<String>> rows = new ArrayList<>();
        rows.add(head.subList(0, columns));
        int shown = Math.min(MOST_ROWS, fit.parameters().size());
        for (Parameter parameter : fit.parameters().subList(0, shown)) {
            String error = switch (parameter.status()) {
                case FREE -> Text.cell(parameter.standardError(), 3);
                case BOUNDARY -> "boundary";
                case UNIDENTIFIED -> "undefined";
            };
            Interval interval = withIntervals ? fit.interval(parameter.name(), 0.95) : Interval.NONE;
            rows.add(List.of(parameter.name(), Text.cell(parameter.estimate(), DIGITS), error,
                    Text.cell(interval.lower(), DIGITS), Text.cell(interval.upper(), DIGITS)).subList(0, columns));
        }
        int hidden = fit.parameters().size() - shown;
        return Text.table(rows) + (hidden > 0 ? "\n... and " + Text.count(hidden) + " more" : "");
    }

    /** Returns the line under the table, which gives alpha and epsilon and the unit of mu. */
    public static String choices(Fit fit) {
        List<String> parts = new ArrayList<>();
        if (fit.alpha().isPresent()) {
            int alpha = fit.alpha().getAsInt();
            boolean indices = fit.directions().kind().equals("index");
            parts.add("alpha = " + alpha + (indices ? "" : " (" + fit.directions().describe(alpha) + ")"));
        }
        if (fit.epsilon().isPresent()) {
            parts.add("epsilon = " + (fit.epsilon().getAsInt() > 0 ? "+1" : "-1"));
        }
        if (Roles.find(fit, Parameter.Role.PHASE, 0) == null) {
            return parts.isEmpty() ? "" : "\n" + String.join(", ", parts);
        }
        return parts.isEmpty() ? "\nmu is in radians" : "\n" + String.join(", ", parts) + "; mu is in radians"
                + (fit.alpha().isPresent() ? " from alpha" : "");
    }
}
