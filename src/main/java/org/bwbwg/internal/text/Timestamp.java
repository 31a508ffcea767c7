package org.bwbwg.internal.text;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One timestamp that was written as text. Its date may have several readings, among which only its column can decide.
 *
 * @param days the date as days since 1970 under each {@link Order}, by its ordinal; NaN where that gives no date
 * @param timeOfDay the seconds since midnight, from 0 to 86,400
 * @param offset the seconds by which its clock is ahead of UTC, or NaN if the text does not say
 * @param abbreviated whether the offset comes from an abbreviation such as CST, which several zones may share
 */
public record Timestamp(double[] days, double timeOfDay, double offset, boolean abbreviated) {
    private static final int LONGEST = 100;
    /** As in POSIX strptime, the years 69 to 99 belong to the twentieth century. */
    private static final int FIRST_SHORT_YEAR = 69;
    private static final String NAME = "([a-z]{3,9})\\.?";
    private static final String DAY = "(\\d{1,2})(?:st|nd|rd|th)?";
    private static final String YEAR = "(\\d{4}|\\d\\d)(?!\\d)";
    private static final Pattern WEEKDAY = Pattern.compile("(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})([-/. ])(\\d{1,2}|[a-z]{3,9})\\2(\\d{1,2})(?!\\d)");
    private static final Pattern COMPACT = Pattern.compile("((?:18|19|2\\d)\\d\\d)()(\\d\\d)(\\d\\d)");
    private static final Pattern NUMBERS = Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?" + YEAR);
    private static final Pattern DAY_AND_NAME = Pattern.compile(DAY + "\\.?[-/ ]?" + NAME + ",?[-/ ]?" + YEAR);
    private static final Pattern NAME_AND_DAY = Pattern.compile(NAME + "[-/ ]?" + DAY + "(?:, ?|[-/ ])" + YEAR
            + "(?!:)");
    private static final Pattern YEAR_AFTER_TIME = Pattern.compile("([a-z]{3} \\d{1,2}) (\\d\\d:.+) (\\d{4})");
    private static final Pattern COMPACT_TIME = Pattern.compile("(\\d\\d)(\\d\\d)(\\d\\d(?:[.,]\\d+)?)?");
    private static final Pattern AFTER_DATE = Pattern.compile("(?:t|,? (?:at |- )?|[_:])?(.+?)(?: ?(z|utc|gmt))?"
            + "(?: ?([+-])(\\d{1,2})(?::?(\\d\\d))?)?(?:\\[[\\w/+-]+\\]| ([a-z]{2,4}t))?");
    /** In hours. These zones change their clocks, so their abbreviations tell the repeated hour in autumn apart. */
    private static final Map<String, Double> ABBREVIATIONS = Map.ofEntries(Map.entry("est", -5.0),
            Map.entry("edt", -4.0), Map.entry("cst", -6.0), Map.entry("cdt", -5.0), Map.entry("mst", -7.0),
            Map.entry("mdt", -6.0), Map.entry("pst", -8.0), Map.entry("pdt", -7.0), Map.entry("akst", -9.0),
            Map.entry("akdt", -8.0), Map.entry("ast", -4.0), Map.entry("adt", -3.0), Map.entry("wet", 0.0),
            Map.entry("west", 1.0), Map.entry("bst", 1.0), Map.entry("cet", 1.0), Map.entry("cest", 2.0),
            Map.entry("eet", 2.0), Map.entry("eest", 3.0), Map.entry("acst", 9.5), Map.entry("acdt", 10.5),
            Map.entry("aest", 10.0), Map.entry("aedt", 11.0), Map.entry("nzst", 12.0), Map.entry("nzdt", 13.0));

    /** The order of a date's three numbers. A date with only one reading has that under all three. */
    public enum Order {
        DAY_FIRST, MONTH_FIRST, YEAR_FIRST
    }

    /** Reads folded text, or returns null if it is no timestamp under any order. */
    public static Timestamp parse(String folded) {
        if (folded.isEmpty() || folded.length() > LONGEST) {
            return null;
        }
        String text = Character.isLetter(folded.charAt(0)) ? withoutWeekday(folded) : folded;
        Matcher date = YEAR_FIRST.matcher(text);
        double[] days;
        if (date.lookingAt() || date.usePattern(COMPACT).lookingAt()) {
            days = only(day(date.group(1), date.group(3), date.group(4)));
        } else if (date.usePattern(NUMBERS).lookingAt()) {
            days = new double[] {day(date.group(4), date.group(3), date.group(1)),
                day(date.group(4), date.group(1), date.group(3)),
                date.group(1).length() == 2 ? day(date.group(1), date.group(3), date.group(4)) : Double.NaN};
        } else if (date.usePattern(DAY_AND_NAME).lookingAt()) {
            days = only(day(date.group(3), date.group(2), date.group(1)));
        } else if (date.usePattern(NAME_AND_DAY).lookingAt()) {
            days = only(day(date.group(3), date.group(1), date.group(2)));
        } else {
            return null;
        }
        boolean noDate = Double.isNaN(days[0]) && Double.isNaN(days[1]) && Double.isNaN(days[2]);
        return noDate ? null : withTime(days, text.substring(date.end()));
    }

    /** Returns the seconds since 1970 on the timestamp's own clock, or NaN if the order gives no date. */
    public double seconds(Order order) {
        return days[order.ordinal()] * ClockText.DAY + timeOfDay;
    }

    private static Timestamp withTime(double[] days, String afterDate) {
        if (afterDate.isEmpty()) {
            return new Timestamp(days, 0, Double.NaN, false);
        }
        Matcher rest = AFTER_DATE.matcher(afterDate);
        if (!rest.matches()) {
            return null;
        }
        Matcher compact = COMPACT_TIME.matcher(rest.group(1));
        double time = ClockText.timeOfDay(!compact.matches() ? rest.group(1) : compact.group(1) + ":"
                + compact.group(2) + ":" + (compact.group(3) == null ? "00" : compact.group(3)));
        if (Double.isNaN(time)) {
            return null;
        }
        if (rest.group(3) != null) {
            int minutes = 60 * Integer.parseInt(rest.group(4))
                    + (rest.group(5) == null ? 0 : Integer.parseInt(rest.group(5)));
            return minutes > 18 * 60 ? null
                    : new Timestamp(days, time, (rest.group(3).equals("-") ? -60 : 60) * minutes, false);
        }
        if (rest.group(6) != null) {
            return new Timestamp(days, time, 3600 * ABBREVIATIONS.getOrDefault(rest.group(6), Double.NaN), true);
        }
        return new Timestamp(days, time, rest.group(2) == null ? Double.NaN : 0, false);
    }

    /** Also moves the year of C's asctime, as in "Fri Jun 23 13:00:00 2023", up to its date. */
    private static String withoutWeekday(String folded) {
        Matcher weekday = WEEKDAY.matcher(folded);
        String text = weekday.lookingAt() ? folded.substring(weekday.end()) : folded;
        Matcher late = YEAR_AFTER_TIME.matcher(text);
        return late.matches() ? late.group(1) + " " + late.group(3) + " " + late.group(2) : text;
    }

    private static double[] only(double day) {
        return new double[] {day, day, day};
    }

    private static double day(String yearText, String monthText, String dayText) {
        int year = Integer.parseInt(yearText);
        if (yearText.length() == 2) {
            year += year < FIRST_SHORT_YEAR ? 2000 : 1900;
        }
        int month = Character.isDigit(monthText.charAt(0)) ? Integer.parseInt(monthText) : month(monthText);
        int day = Integer.parseInt(dayText);
        boolean exists = month >= 1 && month <= 12 && day >= 1 && day <= Month.of(month).length(Year.isLeap(year));
        return exists ? LocalDate.of(year, month, day).toEpochDay() : Double.NaN;
    }

    private static int month(String name) {
        for (Month month : Month.values()) {
            if (month.name().toLowerCase(Locale.ROOT).startsWith(name)) {
                return month.getValue();
            }
        }
        return 0;
    }
}
