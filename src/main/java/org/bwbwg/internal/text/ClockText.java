package org.bwbwg.internal.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times of day from folded text. */
public final class ClockText {
    public static final int DAY = 86_400;

    private static final Pattern TIME = Pattern.compile(
            "(\\d{1,2})(?:(?::| ?h ?)([0-5]\\d)(?::([0-5]\\d|60)([.,]\\d+)?)?)?(?: ?h| ?([ap])\\.? ?m\\.?)?");

    private ClockText() {
    }

    /** Returns the seconds since midnight of a time such as 13:40, 13:40:05 or 1:40 pm, or NaN. */
    public static double timeOfDay(String folded) {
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

    private static double part(Matcher match, int group) {
        return match.group(group) == null ? 0 : Double.parseDouble(match.group(group).replace(',', '.'));
    }
}
