package org.bwbwg.internal.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.bwbwg.data.Dropped;
import org.bwbwg.data.NoFitException;
import org.bwbwg.data.Notice;
import org.bwbwg.internal.read.DirectionCoding;
import org.bwbwg.internal.read.FirstOccurrence;
import org.bwbwg.internal.read.Settings;
import org.bwbwg.numerics.Text;

/** Runs the checks on a data set, and has the messages about the rows left out. */
public final class InputWarnings {
    private InputWarnings() {
    }

    /** Adds the warnings about a data set whose rows have all been read. */
    public static void check(Tabulated data, FailedSensorCheck sensors, DirectionCoding coding, List<Notice> notices) {
        openClass(data.rows().openClass(), data.options(), notices);
        muchLeftOut(data.rows().dropped(), data.cells().total(), notices);
        SettingsCheck.weights(data, notices);
        if (!data.rows().classes()) {
            SettingsCheck.resolution(data, notices);
            SettingsCheck.calm(data, notices);
            DoublePredicate markers = new MarkerCheck(data).report(notices);
            if (!data.rows().weighted() && data.options().numbered()) {
                sensors.report(data, coding, markers, notices);
            }
        }
    }

    public static NoFitException noRows(Dropped dropped, boolean weighted) {
        if (dropped.total() == 0) {
            return new NoFitException("There are no usable rows: "
                    + (weighted ? "all weights are 0." : "direction and x are empty."));
        }
        return new NoFitException("There are no usable rows: all " + Text.count(dropped.total())
                + " were left out (" + reasons(dropped) + "). A fit needs rows with a direction and a positive x.");
    }

    /**
     * Returns a record's warnings for a method that uses some of the rows that a plain fit leaves out.
     *
     * @param unused those of the {@code dropped} rows that the method leaves out too
     */
    public static List<Notice> recounted(List<Notice> notices, double used, Dropped dropped, Dropped unused) {
        List<Notice> ofPlainFit = new ArrayList<>();
        muchLeftOut(dropped, used, ofPlainFit);
        List<Notice> own = new ArrayList<>(notices);
        if (own.removeAll(ofPlainFit)) {
            muchLeftOut(unused, used + dropped.total() - unused.total(), own);
        }
        return own;
    }

    public static void muchLeftOut(Dropped dropped, double used, List<Notice> notices) {
        double all = used + dropped.total();
        if (5 * dropped.total() > all * (1 + 1e-12)) {
            warn(notices, Text.count(dropped.total()) + " of " + Text.count(all) + " rows ("
                    + Math.round(100 * dropped.total() / all) + "%) were left out: " + reasons(dropped)
                    + ". That is more than a fifth, and the result describes only the rest.");
        }
    }

    private static void openClass(FirstOccurrence first, Settings options, List<Notice> notices) {
        if (first != null) {
            warn(notices, "x_upper is missing where x is " + first.describe(options) + ", and such rows were left out"
                    + " as missing. If that class has no upper end, set its x_upper to infinity.");
        }
    }

    public static void warn(List<Notice> notices, String message) {
        notices.add(new Notice(Notice.Category.DATA, message));
    }

    private static String reasons(Dropped dropped) {
        return Text.count(dropped.missing()) + " missing, " + Text.count(dropped.calm()) + " calm, "
                + Text.count(dropped.variable()) + " variable";
    }
}
