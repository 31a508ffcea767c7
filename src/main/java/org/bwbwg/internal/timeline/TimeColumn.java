package org.bwbwg.internal.timeline;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.read.RawColumn;
import org.bwbwg.internal.read.Settings;
import org.bwbwg.numerics.Text;

/**
 * A column of times once it has been read.
 *
 * @param values seconds since 1970, in UTC if there is a zone and otherwise on the column's own clock, or step numbers;
 *     NaN where missing
 * @param timestamps whether the values are seconds, and not step numbers
 * @param zone the time zone, or null if the times have none
 * @param offsets the seconds by which each row's clock is ahead of UTC, or null if the zone says so
 * @param firstAt24 the first row whose text gives the time 24:00, or -1
 */
public record TimeColumn(double[] values, boolean timestamps, ZoneId zone, double[] offsets, int firstAt24) {
    /** The start of the year 1 and of the year 10000, in seconds since 1970. */
    private static final double EARLIEST = -62_135_596_800.0;
    private static final double LATEST = 253_402_300_800.0;

    /** Reads a column in which plain numbers are step numbers. */
    public static TimeColumn read(RawColumn column, Settings options) {
        if (column.labels() != null || column.timestamps()) {
            return readTimestamps(column, options, true);
        }
        return stepNumbers(column.values(), options);
    }

    /**
     * Reads a column in which plain numbers are seconds since 1970.
     *
     * @param ordering whether the times are to put rows in order, for which text may also hold step numbers
     */
    public static TimeColumn readTimestamps(RawColumn column, Settings options, boolean ordering) {
        if (column.labels() != null) {
            TimestampText text = new TimestampText(column, options);
            double[] steps = ordering ? text.stepNumbers() : null;
            return steps == null ? text.timestamps(ordering) : stepNumbers(steps, options);
        }
        double[] seconds = column.values();
        for (int row = 0; row < seconds.length; row++) {
            if (seconds[row] < EARLIEST || seconds[row] >= LATEST) {
                throw new BadInputException("time has " + Text.plain(seconds[row]) + " in " + options.row(row)
                        + ", which as seconds since 1970 lies outside the years 1 to 9999. Convert it to timestamps.");
            }
        }
        return new TimeColumn(seconds, true, column.zone(), column.offsets(), -1);
    }

    private static TimeColumn stepNumbers(double[] steps, Settings options) {
        for (int row = 0; row < steps.length; row++) {
            if (!Double.isNaN(steps[row]) && (steps[row] != Math.rint(steps[row]) || Math.abs(steps[row]) > 0x1p53)) {
                throw new BadInputException("time has " + Text.plain(steps[row]) + " in " + options.row(row)
                        + ", but plain numbers are read as step numbers, which are whole and below 2^53. Convert the"
                        + " column to timestamps, or number the steps.");
            }
        }
        return new TimeColumn(steps, false, null, null, -1);
    }

    /** Returns some of the rows, in the order given. */
    public TimeColumn select(int[] rows) {
        return new TimeColumn(Arrays.stream(rows).mapToDouble(row -> values[row]).toArray(), timestamps, zone,
                offsets == null ? null : Arrays.stream(rows).mapToDouble(row -> offsets[row]).toArray(), -1);
    }

    /** Returns what the local clock showed at a time near that of a row, in seconds since 1970. */
    public double wallClock(double time, int nearRow) {
        if (offsets != null) {
            return time + offsets[nearRow];
        }
        return zone == null || Double.isNaN(time) ? time
                : time + zone.getRules().getOffset(Instant.ofEpochSecond((long) Math.floor(time))).getTotalSeconds();
    }

    /** Writes a row's time for a message. */
    public String show(int row) {
        if (!timestamps) {
            return Text.plain(values[row]);
        }
        long millis = Math.round(1000 * wallClock(values[row], row));
        return LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC).toString().replace('T', ' ');
    }
}
