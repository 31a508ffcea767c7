package org.bwbwg.internal.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Timeline;
import org.bwbwg.internal.checks.LongestRuns.Run;
import org.bwbwg.internal.read.Batch;
import org.bwbwg.internal.read.DirectionCoding;
import org.bwbwg.internal.read.MarkerSet;
import org.bwbwg.internal.read.RowReader;
import org.bwbwg.internal.read.Settings;
import org.bwbwg.internal.read.StateReader;
import org.bwbwg.internal.read.StateWriter;
import org.bwbwg.internal.text.ClockText;
import org.bwbwg.numerics.Text;

/**
 * Warns of a run of one direction or one magnitude that is far longer than the rest of the record makes plausible. The
 * yardstick is the record's own other runs, so coarse or steady data raise no alarm. It needs unweighted rows in order.
 */
public final class FailedSensorCheck {
    private static final int SHORTEST = 36;
    /** Runs stand out if they are this many times as long as the next, and the rest of the record is much longer. */
    private static final double GAP = 5;
    private static final double REST = 60;
    /** Failures of many lengths leave no gap. Then a run must be this many times as long as the eighth longest. */
    private static final int ORDINARY_RANK = 7;
    private static final double GAP_TO_ORDINARY = 20;
    /** A true calm lasts up to about ten times the time over which magnitudes are correlated. */
    private static final double CORRELATION_TIMES = 15;
    private static final int SHORTEST_CALM = 72;
    /** A calm that this many others come near to in length is a habit of the site, as in a valley at night. */
    private static final int HABIT = 2;
    private static final int MOST_PAIRS = 8192;

    private final LongestRuns directions = new LongestRuns();
    private final LongestRuns magnitudes = new LongestRuns();

    /** Reads a chunk that follows the rows so far. Its first row has the position {@code offset} among all. */
    public void scan(RowReader reader, long offset) {
        int distance = LongestRuns.distance(reader.size());
        directions.scan(reader::usableDirection, row -> offset + row, 0, reader.size(), distance);
        magnitudes.scan(reader::magnitude, row -> offset + row, 0, reader.size(), distance);
    }

    /** Reads rows in time; {@code positions} tells where each row stood among all those given. */
    public void scan(Batch batch, Timeline timeline, IntUnaryOperator positions) {
        int distance = LongestRuns.distance(timeline.size());
        IntToLongFunction rows = at -> positions.applyAsInt(timeline.row(at));
        for (int series = 0; series < timeline.seriesCount(); series++) {
            int from = timeline.start(series);
            int to = timeline.start(series + 1);
            directions.scan(at -> timeline.sector(at) < 0 ? Double.NaN : batch.direction[timeline.row(at)], rows, from,
                    to, distance);
            magnitudes.scan(timeline::x, rows, from, to, distance);
            interrupt();
        }
    }

    /** Notes that the next rows do not follow those so far. */
    public void interrupt() {
        directions.interrupt();
        magnitudes.interrupt();
    }

    /** Takes in what later rows showed, whose positions are moved up by {@code offset}. */
    public void merge(FailedSensorCheck later, long offset) {
        directions.merge(later.directions, offset);
        magnitudes.merge(later.magnitudes, offset);
    }

    public void write(StateWriter out) {
        directions.write(out);
        magnitudes.write(out);
    }

    public void read(StateReader in) {
        directions.read(in);
        magnitudes.read(in);
    }

    /** Adds a warning for each column that has such runs, but for those of {@code markers} that were warned of. */
    void report(Tabulated data, DirectionCoding coding, DoublePredicate markers, List<Notice> notices) {
        double used = data.cells().total();
        List<Run> stuck = standingOut(directions.longest(), used);
        if (!stuck.isEmpty()) {
            warn("direction", coding.describe(stuck.get(0).value()), stuck, data.options(), notices);
        }
        List<Run> all = magnitudes.longest();
        stuck = standingOut(all, used + data.undirected().total() + data.rows().dropped().calm());
        stuck.removeIf(run -> markers.test(run.value())
                || run.value() <= data.rows().extremes().least() && couldBeCalm(run, all, data.excerpt()));
        if (!stuck.isEmpty()) {
            warn("x", MarkerSet.show(stuck.get(0).value()), stuck, data.options(), notices);
        }
    }

    private static List<Run> standingOut(List<Run> runs, double readings) {
        if (runs.isEmpty() || runs.get(0).length() < SHORTEST) {
            return new ArrayList<>();
        }
        int count = 0;
        double rest = readings;
        double ordinary = length(runs, ORDINARY_RANK);
        double ordinaryRest = readings - runs.stream().limit(ORDINARY_RANK).mapToLong(Run::length).sum();
        for (int rank = 0; rank < Math.min(runs.size(), LongestRuns.KEPT - 1)
                && runs.get(rank).length() >= SHORTEST; rank++) {
            long length = runs.get(rank).length();
            long next = length(runs, rank + 1);
            rest -= length;
            if (length >= GAP * next && rest >= REST * next
                    || length >= GAP_TO_ORDINARY * ordinary && ordinaryRest >= REST * GAP * ordinary) {
                count = rank + 1;
            }
        }
        return new ArrayList<>(runs.subList(0, count));
    }

    private static long length(List<Run> runs, int rank) {
        return Math.max(LongestRuns.NEGLIGIBLE, rank < runs.size() ? runs.get(rank).length() : 0);
    }

    /** All light winds give the lowest reading, so its runs may be far longer than those of any other value. */
    private static boolean couldBeCalm(Run run, List<Run> all, Timeline excerpt) {
        long alike = all.stream().filter(other -> other != run && other.value() == run.value()
                && GAP * other.length() > run.length()).count();
        return run.length() < SHORTEST_CALM || alike >= HABIT || run.length() * excerpt.stepSeconds() < ClockText.DAY
                || run.length() < CORRELATION_TIMES / (1 - lagCorrelation(excerpt, run.value()));
    }

    /** Returns the lag-1 correlation of the magnitudes above a value, from the variance of their changes. */
    private static double lagCorrelation(Timeline rows, double above) {
        double count = 0;
        double sum = 0;
        double squares = 0;
        double changes = 0;
        for (int i = 1; i < rows.size(); i += Math.max(1, rows.size() / MOST_PAIRS)) {
            if (rows.follows(i) && rows.x(i) > above && rows.x(i - 1) > above) {
                count++;
                sum += rows.x(i);
                squares += rows.x(i) * rows.x(i);
                changes += (rows.x(i) - rows.x(i - 1)) * (rows.x(i) - rows.x(i - 1));
            }
        }
        double variation = squares - sum * sum / count;
        return count < SHORTEST || !(variation > 0) ? 1 : 1 - changes / (2 * variation);
    }

    private static void warn(String column, String value, List<Run> runs, Settings options, List<Notice> notices) {
        Run longest = runs.get(0);
        String others = runs.stream().skip(1).map(run -> Text.count(run.length()) + " from " + options.row(run.first()))
                .collect(Collectors.joining(", "));
        InputWarnings.warn(notices, column + " stays at " + value + " for " + Text.count(longest.length())
                + " readings, from " + options.row(longest.first()) + " to " + options.row(longest.last())
                + ", far longer than the rest of the record makes plausible."
                + (others.isEmpty() ? "" : " Other such runs have " + others + ".") + " The sensor may have frozen or"
                + " failed. Nothing was dropped: if so, set " + column + " to missing in those rows.");
    }
}
