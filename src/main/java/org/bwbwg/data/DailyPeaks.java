package org.bwbwg.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bwbwg.internal.checks.InputWarnings;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.read.ColumnReader;
import org.bwbwg.internal.text.ClockText;
import org.bwbwg.internal.timeline.TimeColumn;
import org.bwbwg.numerics.KeyIndex;
import org.bwbwg.numerics.Text;

/**
 * The height and the hour of each day's maximum, by the timestamps' own wall clock. Rows may be unsorted, have gaps and
 * come at any interval. The hours and peaks go into a fit with {@link Units#HOURS}.
 *
 * <pre>{@code
 * DailyPeaks days = DailyPeaks.of(Column.of(timestamps), Column.of(so2), InputOptions.DEFAULT, 18);
 * }</pre>
 *
 * @param peaks one for each day that has enough values, in order of date
 * @param ties on how many of those days the maximum was reached in more than one hour; the first wins
 * @param notices warnings about ties and about rows left out
 */
public record DailyPeaks(List<Peak> peaks, int ties, List<Notice> notices) {
    /**
     * One day's maximum.
     *
     * @param date the day
     * @param hour the hour, from 0 to 23, in which the maximum was first reached
     * @param peak the maximum
     * @param count how many values the day has
     */
    public record Peak(LocalDate date, int hour, double peak, int count) {
    }

    /**
     * Finds the peaks of columns as a file reader left them. Zero and negative values count like any other.
     *
     * @param time seconds since 1970 on the wall clock, or text such as 2013-03-01 13:00 or 23 Jun 2013 13:00; an
     *     offset in the text tells which clock that is, and is not applied
     * @param options gives the missing markers of {@code value}, and the first row's number
     * @param minCount days with fewer values than this are left out
     */
    public static DailyPeaks of(Column time, Column value, InputOptions options, int minCount) {
        return of(time, value, options, minCount, false);
    }

    /**
     * Finds the peaks of columns whose timestamps may mark the ends of their intervals.
     *
     * @param time as above, or from {@link Column#ofTimes}
     * @param hourEnding true if a value belongs to the time before its stamp, so that 01:00 is in hour 0, and 24:00 or
     *     the next day's 00:00 in hour 23
     */
    public static DailyPeaks of(Column time, Column value, InputOptions options, int minCount, boolean hourEnding) {
        Columns.requireSameLength("time", time, "value", value);
        if (minCount < 1) {
            throw new BadInputException("min_count is " + minCount + ", but must be at least 1.");
        }
        TimeColumn stamps = TimeColumn.readTimestamps(time.raw(), options.settings(), false);
        double[] seconds = new double[time.size()];
        Arrays.setAll(seconds, row -> stamps.wallClock(stamps.values()[row], row));
        double[] values = ColumnReader.finiteValues("value", value.raw(), options.settings());
        requireTimesOfDay(seconds);
        KeyIndex index = new KeyIndex();
        List<Day> days = new ArrayList<>();
        int used = 0;
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(seconds[row]) && !Double.isNaN(values[row])) {
                // Times computed in floating point can miss the hour that they mean by a few microseconds.
                double moment = hourEnding ? stamps.wallClock(stamps.values()[row] - 1e-3, row) : seconds[row] + 1e-5;
                long hours = (long) Math.floor(moment / 3600);
                int id = index.add(Math.floorDiv(hours, 24));
                if (id == days.size()) {
                    days.add(new Day());
                }
                days.get(id).add(Math.floorMod(hours, 24), values[row]);
                used++;
            }
        }
        List<Notice> notices = new ArrayList<>();
        if (!hourEnding && stamps.firstAt24() >= 0) {
            InputWarnings.warn(notices, "time has 24:00 in " + options.settings().row(stamps.firstAt24()) + ", which"
                    + " was read as the start of the next day. If each stamp marks the end of its hour, pass"
                    + " hour_ending=True.");
        }
        InputWarnings.muchLeftOut(new Dropped(values.length - used, 0, 0), used, notices);
        return collect(index, days, minCount, notices);
    }

    /**
     * Finds the peaks of typed timestamps.
     *
     * @param times each a {@code LocalDateTime}, {@code ZonedDateTime} or {@code OffsetDateTime}, or null if missing
     * @param values NaN where missing
     */
    public static DailyPeaks of(List<? extends TemporalAccessor> times, double[] values, int minCount) {
        double[] seconds = new double[times.size()];
        int row = 0;
        for (TemporalAccessor time : times) {
            try {
                seconds[row] = time == null ? Double.NaN : LocalDateTime.from(time).toEpochSecond(ZoneOffset.UTC);
            } catch (DateTimeException noWallClock) {
                throw new BadInputException("time has " + time + " in row " + row + ", which lacks a local date"
                        + " and time. Give an Instant its zone with atZone.", noWallClock);
            }
            row++;
        }
        return of(Column.of(seconds), Column.of(values), InputOptions.DEFAULT, minCount);
    }

    private static void requireTimesOfDay(double[] seconds) {
        int midnights = 0;
        for (double time : seconds) {
            if (time % ClockText.DAY == 0) {
                midnights++;
            } else if (!Double.isNaN(time)) {
                return;
            }
        }
        if (midnights > 1) {
            throw new BadInputException("time has dates with no time of day, so a peak has no hour. If the hour"
                    + " is in another column, add it to the dates.");
        }
    }

    private static DailyPeaks collect(KeyIndex index, List<Day> days, int minCount, List<Notice> notices) {
        List<Peak> peaks = new ArrayList<>();
        int ties = 0;
        int fullest = 0;
        for (long date : index.sortedKeys()) {
            Day day = days.get(index.find(date));
            fullest = Math.max(fullest, day.count);
            if (day.count >= minCount) {
                peaks.add(new Peak(LocalDate.ofEpochDay(date), Integer.numberOfTrailingZeros(day.hours), day.peak,
                        day.count));
                ties += Integer.bitCount(day.hours) > 1 ? 1 : 0;
            }
        }
        if (5 * (days.size() - peaks.size()) > days.size()) {
            InputWarnings.warn(notices, Text.count(days.size() - peaks.size()) + " of " + Text.count(days.size())
                    + " days have fewer than min_count=" + minCount + " values and were left out. The fullest day has "
                    + fullest + ".");
        }
        if (ties > 0) {
            InputWarnings.warn(notices, "On " + Text.count(ties) + " of " + Text.count(peaks.size())
                    + " days the maximum is tied between hours. The first of them was taken, so ties pile up at and"
                    + " after midnight.");
        }
        return new DailyPeaks(List.copyOf(peaks), ties, List.copyOf(notices));
    }

    private static final class Day {
        private double peak = Double.NEGATIVE_INFINITY;
        /** The hours in which the peak was reached, a bit each. */
        private int hours;
        private int count;

        void add(int hour, double value) {
            count++;
            if (value > peak) {
                peak = value;
                hours = 0;
            }
            if (value == peak) {
                hours |= 1 << hour;
            }
        }
    }
}
