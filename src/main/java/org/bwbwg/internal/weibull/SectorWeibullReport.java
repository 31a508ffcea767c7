package org.bwbwg.internal.weibull;

import java.util.ArrayList;
import java.util.List;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Parameter;
import org.bwbwg.numerics.Text;

/** The estimates of a sector-wise Weibull as text, a line for each sector under the user's own name for it. */
final class SectorWeibullReport {
    private static final int MOST_LINES = 72;

    private SectorWeibullReport() {
    }

    static String of(Fit fit) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "index", "rows", "frequency", "std. error", "scale", "std. error", "shape", "std. error"));
        int shown = Math.min(MOST_LINES, fit.m());
        for (int k = 0; k < shown; k++) {
            List<String> row = new ArrayList<>(List.of(fit.directions().describe(k), Integer.toString(k),
                    Text.count(fit.observed().counts()[k])));
            for (Parameter parameter : fit.parameters().subList(3 * k, 3 * k + 3)) {
                row.add(Text.significant(parameter.estimate(), 4));
                row.add(switch (parameter.status()) {
                    case FREE -> Text.significant(parameter.standardError(), 3);
                    case BOUNDARY -> "boundary";
                    case UNIDENTIFIED -> "borrowed";
                });
            }
            rows.add(row);
        }
        return Text.table(rows) + (shown < fit.m() ? "\n... and " + Text.count(fit.m() - shown) + " more" : "");
    }
}
