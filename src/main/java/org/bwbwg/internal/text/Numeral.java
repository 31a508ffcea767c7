package org.bwbwg.internal.text;

/**
 * A number that was written as text, with either decimal mark.
 *
 * @param value the number; a lone point or comma is taken as the decimal mark
 * @param marks what the text shows of the column's decimal mark: one of the constants, or 0
 */
public record Numeral(double value, int marks) {
    /** The decimal mark is a point, as in 3.5 or 1,234.5. */
    public static final int POINT = 1;
    /** The decimal mark is a comma, as in 3,5 or 1.234,5. */
    public static final int COMMA = 2;
    /** The point could also set off thousands, as in 1.234. */
    public static final int POINT_IN_DOUBT = 4;
    /** The comma could also set off thousands, as in 1,234. */
    public static final int COMMA_IN_DOUBT = 8;

    /** Reads folded text, or returns null if it is no number. */
    public static Numeral parse(String folded) {
        boolean negative = folded.startsWith("-");
        String text = negative || folded.startsWith("+") ? folded.substring(1).stripLeading() : folded;
        Numeral size = text.equals("inf") || text.equals("infinity") || text.equals("\u221e")
                ? new Numeral(Double.POSITIVE_INFINITY, 0) : unsigned(text);
        return size != null && negative ? new Numeral(-size.value, size.marks) : size;
    }

    /** Tells whether the text from {@code from} up to {@code to} is all digits; so is no text. */
    public static boolean digits(String text, int from, int to) {
        for (int i = from; i < to; i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    private static Numeral unsigned(String text) {
        int end = text.indexOf('e') < 0 ? text.length() : text.indexOf('e');
        if (end < text.length() && !isExponent(text, end + 1)) {
            return null;
        }
        int mark = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        if (mark < 0 || text.indexOf(text.charAt(mark)) < mark) {
            mark = end;
        }
        String whole = ungroup(text.substring(0, mark));
        String fraction = mark < end ? text.substring(mark + 1, end) : "";
        if (whole == null || !digits(fraction, 0, fraction.length()) || whole.isEmpty() && fraction.isEmpty()) {
            return null;
        }
        double value = Double.parseDouble(whole + "." + fraction + text.substring(end));
        if (mark == end) {
            return new Numeral(value, (text.contains(",") ? POINT : 0) | (text.contains(".") ? COMMA : 0));
        }
        boolean inDoubt = end == text.length() && fraction.length() == 3 && mark >= 1 && mark <= 3
                && text.charAt(0) != '0';
        if (text.charAt(mark) == '.') {
            return new Numeral(value, inDoubt ? POINT_IN_DOUBT : POINT);
        }
        return new Numeral(value, inDoubt ? COMMA_IN_DOUBT : COMMA);
    }

    private static boolean isExponent(String text, int from) {
        int first = text.startsWith("-", from) || text.startsWith("+", from) ? from + 1 : from;
        return first < text.length() && digits(text, first, text.length());
    }

    /** Returns the digits of a whole number, which one separator may set off in threes, or null. */
    private static String ungroup(String text) {
        if (digits(text, 0, text.length())) {
            return text;
        }
        int first = text.length() % 4;
        if (first == 0 || first == text.length() || text.charAt(0) == '0' || !digits(text, 0, first)
                || ",. '".indexOf(text.charAt(first)) < 0) {
            return null;
        }
        for (int at = first; at < text.length(); at += 4) {
            if (text.charAt(at) != text.charAt(first) || !digits(text, at + 1, at + 4)) {
                return null;
            }
        }
        return text.replace(text.substring(first, first + 1), "");
    }
}
