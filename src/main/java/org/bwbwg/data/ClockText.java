package org.bwbwg.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times of day and timestamps from folded text, by their own wall clock. */
final class ClockText {
    static final int DAY = 86_400;

    private static final Pattern TIME = Pattern.compile(
            "(\\d{1,2})(?:(?::| ?h ?)([0-5]\\d)(?::([0-5]\\d|60)([.,]\\d+)?)?)?(?: ?h| ?([ap])\\.? ?m\\.?)?");
    private static final Pattern COMPACT_TIME = Pattern.compile("(\\d\\d)(\\d\\d)(\\d\\d(?:[.,]\\d+)?)?");
    private static final Pattern DATE = Pattern.compile("(\\d{4})([-/.])(\\d{1,2})\\2(\\d{1,2})(?!\\d)");
    private static final Pattern COMPACT_DATE = Pattern.compile("((?:18|19|2\\d)\\d\\d)()(\\d\\d)(\\d\\d)");
    private static final Pattern AFTER_DATE = Pattern.compile(
            "(?:t|,? |_)?(.+?)(?: ?(?:z|utc|gmt))?(?: ?[+-]\\d{1,2}(?::?\\d\\d)?)?(?:\\[[\\w/+-]+\\]| [a-z]{2,4}t)?");
    private static final Pattern YEAR_LAST = Pattern.compile("\\d{1,2}[-/.]\\d{1,2}[-/.]\\d\\d");
    private static final int LONGEST = 100;

    private ClockText() {
    }

    /** Returns the seconds since midnight of a time such as 13:40, 13:40:05 or 1:40 pm, or NaN. */
    static double timeOfDay(String folded) {
        Matcher time = TIME.matcher(folded);
        if (!time.matches()) {
            return Double.NaN;
        }
        int hour = Integer.parseInt(time.group(1));
        if (time.group(5) != null) {
            if (hour < 1 || hour > 12) {
                return Double.NaN;
            }
            hour = hour % 12 + (time.group(5).equals("p") ? 12 : 0);
        }
        // A leap second stays in its minute.
        double seconds = 3600 * hour + 60 * part(time, 2) + Math.min(59, part(time, 3)) + part(time, 4);
        return seconds <= DAY ? seconds : Double.NaN;
    }

    /** Returns the seconds since 1970 of a timestamp that begins with its year, or NaN. An offset is not applied. */
    static double timestamp(String folded) {
        Matcher date = DATE.matcher(folded);
        if (folded.length() > LONGEST || !date.lookingAt() && !date.usePattern(COMPACT_DATE).lookingAt()) {
            return Double.NaN;
        }
        double midnight;
        try {
            midnight = (double) DAY * LocalDate.of((int) part(date, 1), (int) part(date, 3), (int) part(date, 4))
                    .toEpochDay();
        } catch (DateTimeException noSuchDay) {
            return Double.NaN;
        }
        Matcher rest = AFTER_DATE.matcher(folded.substring(date.end()));
        if (!rest.matches()) {
            return date.end() == folded.length() ? midnight : Double.NaN;
        }
        Matcher compact = COMPACT_TIME.matcher(rest.group(1));
        if (compact.matches()) {
            String seconds = compact.group(3) == null ? "00" : compact.group(3);
            return midnight + timeOfDay(compact.group(1) + ":" + compact.group(2) + ":" + seconds);
        }
        return midnight + timeOfDay(rest.group(1));
    }

    /** Tells whether text begins like 01/02/2024, where day and month could be either way round. */
    static boolean endsWithYear(String folded) {
        return YEAR_LAST.matcher(folded).lookingAt();
    }

    private static double part(Matcher match, int group) {
        return match.group(group) == null ? 0 : Double.parseDouble(match.group(group).replace(',', '.'));
    }
}
