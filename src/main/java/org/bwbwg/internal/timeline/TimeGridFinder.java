package org.bwbwg.internal.timeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bwbwg.data.Notice;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.read.Batch;
import org.bwbwg.internal.summary.SortedRows;
import org.bwbwg.internal.text.Labels;
import org.bwbwg.numerics.Text;

/**
 * Puts rows in order by their series and times. The grid's step is the commonest difference between successive times,
 * and each series has its own phase. A few rows off the grid move to the nearest step; where two rows then share a
 * step, the nearer one keeps it and the other counts as missing.
 */
public final class TimeGridFinder {
    /** Timestamps are compared in whole microseconds. */
    private static final long SECOND = 1_000_000;
    private static final long MINUTE = 60 * SECOND;
    /** A time within this share of a step is on the grid: loggers drift, and a day may have 23 or 25 hours. */
    private static final double TOLERANCE = 0.1;
    /** With a larger share of the rows off the grid, the record has no single step. */
    private static final double MOST_OFF_GRID = 0.05;

    private final AllRows all;
    private final TimeColumn time;
    private final List<String> labels = new ArrayList<>();
    private int[] rows;
    private int[] starts;
    private long[] ticks;

    private TimeGridFinder(AllRows all) {
        this.all = all;
        time = all.time();
    }

    /** Returns the order of the rows, and marks in their batch any that lose their step to another. */
    public static TimeGrid find(AllRows all, List<Notice> notices) {
        if (all.time() == null && all.series() == null) {
            return TimeGrid.consecutive(all.size());
        }
        TimeGridFinder finder = new TimeGridFinder(all);
        finder.sort();
        return all.time() == null ? TimeGrid.consecutive(finder.rows, finder.starts, finder.labels)
                : finder.place(notices);
    }

    private void sort() {
        rows = new int[all.size()];
        int size = 0;
        boolean ascending = true;
        for (int row = 0; row < rows.length; row++) {
            int slot = all.batch().slot[row];
            if (time == null || !Double.isNaN(time.values()[row])) {
                ascending &= time == null || size == 0 || time.values()[row] >= time.values()[rows[size - 1]];
                rows[size++] = row;
            } else if (slot != Batch.MISSING && slot != Batch.ABSENT) {
                throw new BadInputException("time is missing in " + all.row(row) + ", which holds a reading, so that"
                        + " row has no place in the record. Drop the rows that have no time, or give them one.");
            }
        }
        rows = Arrays.copyOf(rows, size);
        rows = ascending ? rows : SortedRows.byValue(rows, time.values());
        SeriesColumn series = all.series();
        if (series == null) {
            labels.add("");
            starts = new int[] {0, size};
            return;
        }
        rows = SortedRows.byKey(rows, series.ofRow(), series.labels().size());
        starts = new int[Math.min(size, series.labels().size()) + 1];
        for (int at = 0; at < size; at++) {
            if (at == 0 || series.ofRow()[rows[at]] != series.ofRow()[rows[at - 1]]) {
                starts[labels.size()] = at;
                labels.add(series.labels().get(series.ofRow()[rows[at]]));
            }
        }
        starts = Arrays.copyOf(starts, labels.size() + 1);
        starts[labels.size()] = size;
    }

    private TimeGrid place(List<Notice> notices) {
        long unit = time.timestamps() ? SECOND : 1;
        ticks = new long[rows.length];
        Arrays.setAll(ticks, at -> {
            double value = time.values()[rows[at]];
            return (long) Math.floor(value) * unit + Math.round((value - Math.floor(value)) * unit);
        });
        long commonest = commonestDifference(unit);
        Placement best = new Placement(commonest);
        // Where a logger's clock jitters, the commonest difference may be a little off the round step.
        for (long round : time.timestamps() ? new long[] {SECOND / 1000, SECOND, MINUTE} : new long[0]) {
            long step = (commonest + round / 2) / round * round;
            if (step != best.step && Math.abs(step - commonest) <= TOLERANCE * commonest) {
                Placement other = new Placement(step);
                best = other.offGrid <= best.offGrid ? other : best;
            }
        }
        if (best.offGrid > 0) {
            report(best, unit, notices);
        }
        for (int row : best.displaced) {
            all.batch().slot[row] = all.batch().slot[row] == Batch.ABSENT ? Batch.ABSENT : Batch.MISSING;
        }
        return new TimeGrid(Arrays.copyOf(best.kept, best.size), Arrays.copyOf(best.steps, best.size), best.firsts,
                labels, time, Arrays.stream(best.origins).mapToDouble(origin -> (double) origin / unit).toArray(),
                (double) best.step / unit);
    }

    private long commonestDifference(long otherwise) {
        long[] differences = new long[rows.length];
        int count = 0;
        for (int series = 0; series < labels.size(); series++) {
            for (int at = starts[series] + 1; at < starts[series + 1]; at++) {
                if (ticks[at] == ticks[at - 1]) {
                    throw repeated(series, at);
                }
                differences[count++] = ticks[at] - ticks[at - 1];
            }
        }
        return count == 0 ? otherwise : commonest(Arrays.copyOf(differences, count));
    }

    /** Returns the smallest of the commonest values, sorting them. */
    private static long commonest(long[] values) {
        Arrays.sort(values);
        int best = 0;
        int bestCount = 0;
        int from = 0;
        for (int i = 1; i <= values.length; i++) {
            if (i == values.length || values[i] != values[from]) {
                best = i - from > bestCount ? from : best;
                bestCount = Math.max(bestCount, i - from);
                from = i;
            }
        }
        return values[best];
    }

    private BadInputException repeated(int series, int at) {
        String advice = all.series() == null ? " If the rows come from several stations, pass series=, the column that"
                + " tells them apart." : "";
        if (time.timestamps() && time.zone() == null) {
            advice += " If the clock was put back in autumn, give the times their zone or offset.";
        }
        return new BadInputException("time has " + time.show(rows[at]) + " twice, in " + all.row(rows[at - 1])
                + " and " + all.row(rows[at])
                + (all.series() == null ? "" : ", both of the series " + Labels.quote(labels.get(series)))
                + ", but a time may not be repeated." + advice + " If rows are duplicates, keep one of each.");
    }

    private void report(Placement placement, long unit, List<Notice> notices) {
        double length = (double) placement.step / unit;
        String finding = Text.count(placement.offGrid) + " of " + Text.count(rows.length) + " times lie off the grid"
                + " whose step is their commonest difference, " + (time.timestamps() ? duration(length)
                        : Text.plain(length)) + ". The first is " + time.show(placement.firstOffGrid) + " in "
                + all.row(placement.firstOffGrid) + ".";
        if (placement.offGrid > Math.max(1, MOST_OFF_GRID * rows.length)) {
            throw new BadInputException("time is irregular: " + finding + " Round or resample the times to one"
                    + " interval, pass whole step numbers, or leave time out to take the rows as consecutive steps.");
        }
        int lost = placement.displaced.size();
        notices.add(new Notice(Notice.Category.DATA, finding + " Each was moved to the nearest step"
                + (lost == 0 ? "." : ", but for " + Text.count(lost) + " whose step has a nearer row; those count as"
                        + " missing.") + " To decide this yourself, round or resample the times."));
    }

    private static String duration(double seconds) {
        if (seconds % 3600 == 0) {
            return Text.plain(seconds / 3600) + " h";
        }
        return seconds % 60 == 0 ? Text.plain(seconds / 60) + " min" : Text.plain(seconds) + " s";
    }

    /** The rows on the grid of one step. */
    private final class Placement {
        private final long step;
        private final int[] kept = new int[rows.length];
        private final long[] steps = new long[rows.length];
        private final int[] firsts = new int[starts.length];
        private final long[] origins = new long[labels.size()];
        private final List<Integer> displaced = new ArrayList<>();
        private int size;
        private int offGrid;
        private int firstOffGrid;

        Placement(long step) {
            this.step = step;
            for (int series = 0; series < labels.size(); series++) {
                if (starts[series] < starts[series + 1]) {
                    placeSeries(series);
                }
                firsts[series + 1] = size;
            }
        }

        private void placeSeries(int series) {
            int from = starts[series];
            long[] phases = new long[starts[series + 1] - from];
            Arrays.setAll(phases, i -> Math.floorMod(ticks[from + i], step));
            long phase = commonest(phases);
            origins[series] = phase + Math.floorDiv(ticks[from] - phase + step / 2, step) * step;
            long lastError = 0;
            for (int at = from; at < starts[series + 1]; at++) {
                long index = Math.floorDiv(ticks[at] - origins[series] + step / 2, step);
                long error = Math.abs(ticks[at] - origins[series] - index * step);
                if (at == from || index != steps[size - 1]) {
                    kept[size] = rows[at];
                    steps[size++] = index;
                    lastError = error;
                    noteIf(error > TOLERANCE * step, rows[at]);
                } else if (error < lastError) {
                    displaced.add(kept[size - 1]);
                    noteIf(lastError <= TOLERANCE * step || error > TOLERANCE * step, kept[size - 1]);
                    kept[size - 1] = rows[at];
                    lastError = error;
                } else {
                    displaced.add(rows[at]);
                    noteIf(true, rows[at]);
                }
            }
        }

        private void noteIf(boolean off, int row) {
            if (off && offGrid++ == 0) {
                firstOffGrid = row;
            }
        }
    }
}
