package org.bwbwg.internal.goodness;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bwbwg.data.Directions;
import org.bwbwg.fit.Fit;
import org.bwbwg.inference.GoodnessOfFit;
import org.bwbwg.inference.GoodnessOfFit.Cell;
import org.bwbwg.numerics.Text;

/** Writes a test of fit as text: the verdict, where the model misses most, and what may mislead. */
public final class GoodnessReport {
    private static final int WORST = 5;
    private static final double LEAST_P = 1e-16;

    private GoodnessReport() {
    }

    public static String of(GoodnessOfFit test) {
        Fit fit = test.fit();
        double p = test.pValue();
        return test.method() + "\n" + fit.model().title() + " fit to " + Text.count(fit.nobs()) + " rows, in "
                + Text.count(test.table().size()) + " cells of direction and x"
                + (fit.model().conditional() ? ", given the directions" : "")
                + "\n\nstatistic = " + Text.fixed(test.statistic(), 2) + ", df = " + test.df() + ", p-value "
                + (p < LEAST_P ? "< " + Text.plain(LEAST_P) : "= " + Text.significant(p, 3))
                + "\n\nLargest departures:\n" + departures(test) + notes(test);
    }

    private static String departures(GoodnessOfFit test) {
        Directions directions = test.fit().directions();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("direction", "x", "observed", "expected", "residual"));
        test.table().stream().sorted(Comparator.comparingDouble(cell -> -Math.abs(cell.residual()))).limit(WORST)
                .forEach(cell -> rows.add(List.of(directions.describe(cell.firstSector())
                        + (cell.lastSector() == cell.firstSector() ? ""
                                : " to " + directions.describe(cell.lastSector())),
                        Text.significant(cell.lower(), 3) + " to " + Text.significant(cell.upper(), 3),
                        Text.count(cell.observed()), Text.fixed(cell.expected(), 1), Text.fixed(cell.residual(), 1))));
        return Text.table(rows);
    }

    private static String notes(GoodnessOfFit test) {
        Fit fit = test.fit();
        StringBuilder notes = new StringBuilder();
        if (test.pValue() < 0.05) {
            double misplaced = 0;
            double byChance = 0;
            for (Cell cell : test.table()) {
                misplaced += Math.abs(cell.observed() - cell.expected()) / 2;
                byChance += Math.sqrt(cell.expected() / (2 * Math.PI) * test.df() / test.table().size());
            }
            notes.append("\n- ").append(Text.fixed(100 * misplaced / fit.nobs(), 1))
                    .append("% of the rows would have to change cell to match the fit (by chance: ")
                    .append(Text.fixed(100 * byChance / fit.nobs(), 1))
                    .append("%).\n  See the plots \"qq\", \"frequency\" and \"mean\", and compare_models.");
            if (fit.observed().serialCorrelation() > 0) {
                notes.append("\n- The rows are serially correlated, so this p-value is too small. Thin the series.");
            }
        }
        if (test.table().stream().anyMatch(cell -> Math.abs(cell.observed() - Math.rint(cell.observed())) > 1e-6)) {
            notes.append("\n- The weights are not whole numbers. The p-value holds only if they are counts of rows.");
        }
        return notes.isEmpty() ? "" : "\n" + notes;
    }
}
