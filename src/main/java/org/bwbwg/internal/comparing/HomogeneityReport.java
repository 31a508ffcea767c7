package org.bwbwg.internal.comparing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.bwbwg.data.Directions;
import org.bwbwg.data.Dropped;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Tally;
import org.bwbwg.inference.HomogeneityTest;
import org.bwbwg.inference.HomogeneityTest.Figure;
import org.bwbwg.inference.HomogeneityTest.Row;
import org.bwbwg.internal.checks.InputWarnings;
import org.bwbwg.numerics.Text;

/** Writes a test of homogeneity as text. */
public final class HomogeneityReport {
    private static final int MOST_ROWS = 48;
    private static final int MOST_NAMED = 3;

    private HomogeneityReport() {
    }

    public static String of(HomogeneityTest test, double level) {
        List<Row> rows = test.table();
        Directions directions = test.directions();
        double typical = rows.stream().mapToDouble(row -> row.mean().value()).min().orElseThrow();
        int decimals = (int) Math.max(0, Math.min(12, 2 - Math.floor(Math.log10(typical))));
        DoubleFunction<String> plain = value -> typical > 1e-6 && typical < 1e9 ? Text.fixed(value, decimals)
                : Text.plain(value, 3);
        DoubleFunction<String> percent = value -> Text.fixed(100 * value, 1);
        List<List<String>> lines = new ArrayList<>();
        lines.add(List.of("", "rows", "mean", "difference", "calm %", "difference", "more from", "difference %"));
        for (Row row : rows.subList(0, Math.min(MOST_ROWS, rows.size()))) {
            lines.add(List.of(row.group(), Text.count(row.nobs()), plain.apply(row.mean().value()),
                    difference(row.mean(), plain), percent.apply(row.calmShare().value()),
                    difference(row.calmShare(), percent), directions.describe(row.roseSector()),
                    difference(row.roseShare(), value -> Text.fixed(100 * value, 0))));
        }
        int width = GroupDifferences.arcWidth(directions.m());
        return "Test that " + rows.size() + " groups share one law of direction and x\nMethod: " + test.method() + "\n"
                + result(test) + "\n\n" + Text.table(lines)
                + (rows.size() > MOST_ROWS ? "\n... and " + (rows.size() - MOST_ROWS) + " more in the table" : "")
                + "\n\nA difference is from " + (rows.size() == 2 ? "the other group" : "all other groups together")
                + ", with its " + Text.plain(100 * level) + "% interval.\n\"more from\" is the " + (width == 1
                        ? "sector" : "centre of the " + width + " sectors") + " where a group's rose most exceeds "
                + (rows.size() == 2 ? "the other's." : "theirs.")
                + test.notices().stream().filter(notice -> notice.category() == Notice.Category.FIT)
                        .map(notice -> "\n\n" + notice.message()).collect(Collectors.joining());
    }

    /** Returns the warnings about a group's rows. The test uses calms and variable winds, so it leaves none out. */
    public static List<Notice> ofRows(String label, Tally tally) {
        Dropped dropped = tally.dropped();
        double withoutX = dropped.missing() + dropped.variable() - tally.undirected().total();
        List<Notice> notices = InputWarnings.recounted(tally.notices(), tally.cells().total(), dropped,
                new Dropped(withoutX, 0, 0));
        return notices.stream().map(each -> new Notice(each.category(), "Group \"" + label + "\": " + each.message()))
                .toList();
    }

    /** Returns the first few of the groups' own warnings, since many groups tend to draw the same one. */
    public static List<Notice> firstFew(List<Notice> notices) {
        if (notices.size() <= MOST_NAMED + 1) {
            return notices;
        }
        List<Notice> few = new ArrayList<>(notices.subList(0, MOST_NAMED));
        few.add(new Notice(Notice.Category.DATA, "There are " + (notices.size() - MOST_NAMED) + " more warnings about"
                + " the rows of single groups. fit_bwbwg_by lists them all."));
        return few;
    }

    /** Names a few groups, and counts the rest. */
    public static String named(List<String> groups) {
        return (groups.size() == 1 ? "the group " : "the groups ")
                + groups.stream().limit(MOST_NAMED).map(group -> "\"" + group + "\"").collect(Collectors.joining(", "))
                + (groups.size() > MOST_NAMED ? " and " + (groups.size() - MOST_NAMED) + " more" : "");
    }

    private static String result(HomogeneityTest test) {
        if (Double.isNaN(test.statistic())) {
            return "No p-value";
        }
        return "Statistic " + Text.fixed(test.statistic(), 2) + " on " + Text.plain(test.df()) + " df, p "
                + (test.pValue() < 1e-15 ? "< 1e-15" : "= " + Text.significant(test.pValue(), 3));
    }

    private static String difference(Figure figure, DoubleFunction<String> write) {
        String interval = Double.isNaN(figure.differenceInterval().lower()) ? "" : " ("
                + write.apply(figure.differenceInterval().lower()) + ", "
                + write.apply(figure.differenceInterval().upper()) + ")";
        return (figure.difference() > 0 ? "+" : "") + write.apply(figure.difference()) + interval;
    }
}
