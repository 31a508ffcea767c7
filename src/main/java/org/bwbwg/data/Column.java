package org.bwbwg.data;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.read.RawColumn;

/**
 * A column of numbers or of text, as a file reader left it. Arrays of doubles are not copied, so do not change one
 * while it is being read.
 *
 * <pre>{@code
 * Column direction = Column.of("N", "nne", "VRB", null);
 * Column speed = Column.of(new double[] {3.1, 4.2, 1.0, Double.NaN});
 * }</pre>
 */
public final class Column {
    private final RawColumn raw;

    private Column(double[] values, String[] labels) {
        this(values, labels, false, null, null);
    }

    private Column(double[] values, String[] labels, boolean timestamps, ZoneId zone, double[] offsets) {
        raw = new RawColumn(Objects.requireNonNull(values, "values"), labels, timestamps, zone, offsets);
    }

    /** Returns a column of numbers, in which NaN is a missing value. */
    public static Column of(double[] values) {
        return new Column(values, null);
    }

    /** Returns a column of whole numbers. */
    public static Column of(int[] values) {
        double[] numbers = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            numbers[i] = values[i];
        }
        return new Column(numbers, null);
    }

    /** Returns a column of text, in which null is a missing value. */
    public static Column of(String... values) {
        Map<String, Integer> codeOf = new HashMap<>();
        List<String> labels = new ArrayList<>();
        double[] codes = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            Integer code = codeOf.get(values[i]);
            if (code == null) {
                code = labels.size();
                codeOf.put(values[i], code);
                labels.add(values[i]);
            }
            codes[i] = code;
        }
        return coded(codes, labels);
    }

    /**
     * Returns a column of text that is held as a factor.
     *
     * @param codes each row's position in {@code labels}, from 0; NaN or -1 for a missing value
     * @param labels the distinct texts; those that no row uses are ignored
     */
    public static Column coded(double[] codes, List<String> labels) {
        return new Column(codes, labels.toArray(new String[0]));
    }

    /**
     * Returns a column of timestamps, for {@link Columns#withTime}.
     *
     * @param seconds since 1970, or NaN for a missing value
     * @param zone the timestamps' zone, with the seconds in UTC; or null, with the seconds on their own clock
     */
    public static Column ofTimes(double[] seconds, ZoneId zone) {
        return new Column(seconds, null, true, zone, null);
    }

    /**
     * Returns a column of timestamps, for {@link Columns#withTime}.
     *
     * @param times all with a zone ({@code Instant}, {@code ZonedDateTime}, {@code OffsetDateTime}) or all without
     *     ({@code LocalDateTime}, {@code LocalDate}); null for a missing value
     */
    public static Column ofTimes(List<? extends TemporalAccessor> times) {
        double[] seconds = new double[times.size()];
        double[] offsets = new double[seconds.length];
        Set<ZoneId> zones = new HashSet<>();
        int row = 0;
        for (TemporalAccessor time : times) {
            seconds[row] = time == null ? Double.NaN : seconds(time, row);
            if (time != null) {
                zones.add(time instanceof Instant ? ZoneOffset.UTC : time.query(TemporalQueries.zone()));
                offsets[row] = time.isSupported(ChronoField.OFFSET_SECONDS) ? time.get(ChronoField.OFFSET_SECONDS) : 0;
            }
            if (zones.size() > 1 && zones.contains(null)) {
                throw new BadInputException("time has " + time + " in row " + row + ", but mixes times that have a"
                        + " zone with times that have none. Give all of them a zone.");
            }
            row++;
        }
        return zones.size() > 1 ? new Column(seconds, null, true, ZoneOffset.UTC, offsets)
                : ofTimes(seconds, zones.isEmpty() ? null : zones.iterator().next());
    }

    private static double seconds(TemporalAccessor time, int row) {
        try {
            Instant instant = time.isSupported(ChronoField.INSTANT_SECONDS) ? Instant.from(time)
                    : (time instanceof LocalDate date ? date.atStartOfDay() : LocalDateTime.from(time))
                            .toInstant(ZoneOffset.UTC);
            return instant.getEpochSecond() + instant.getNano() / 1e9;
        } catch (DateTimeException noDate) {
            throw new BadInputException("time has " + time + " in row " + row + ", which lacks a date.", noDate);
        }
    }

    /** Returns the number of rows. */
    public int size() {
        return raw.size();
    }

    RawColumn raw() {
        return raw;
    }
}
