package org.bwbwg.numerics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** Numbers and tables as text, the same in every locale and faster than {@code String.format}. */
public final class Text {
    private Text() {
    }

    /** Writes a number as a user would have typed it: 270, 22.5, 1e-15. */
    public static String plain(double value) {
        return plain(value, 12);
    }

    /** As {@link #plain(double)}, with a fraction rounded to at most so many significant digits. */
    public static String plain(double value, int digits) {
        if (!Double.isFinite(value)) {
            return special(value);
        }
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        return write(BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros());
    }

    /** Writes a number to so many significant digits, keeping every digit before the point. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value) || value == 0) {
            return plain(value);
        }
        int exponent = (int) Math.floor(Math.log10(Math.abs(value)));
        if (exponent < -4 || exponent > 8) {
            return write(BigDecimal.valueOf(value).round(new MathContext(digits)));
        }
        return fixed(value, Math.max(0, digits - 1 - exponent));
    }

    /** As {@link #significant}, for a table, in which NaN is left blank. */
    public static String cell(double value, int digits) {
        return Double.isNaN(value) ? "" : significant(value, digits);
    }

    /** Writes a number with so many decimals. */
    public static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return special(value);
        }
        double scaled = value * Math.pow(10, decimals);
        BigDecimal rounded = Math.abs(scaled) < 1e15 ? BigDecimal.valueOf(Math.round(scaled), decimals)
                : BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
        return rounded.toPlainString();
    }

    /** Writes a count with commas between thousands, and two decimals if it is a sum of fractional weights. */
    public static String count(double value) {
        if (!(Math.abs(value) < 1e15)) {
            return plain(value);
        }
        StringBuilder text = new StringBuilder(fixed(value, Math.abs(value - Math.rint(value)) < 1e-9 ? 0 : 2));
        int point = text.indexOf(".");
        for (int at = (point < 0 ? text.length() : point) - 3; at > (value < 0 ? 1 : 0); at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }

    /** Lines up rows of cells, the first column to the left and the others to the right. */
    public static String table(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int j = 0; j < widths.length; j++) {
                widths[j] = Math.max(widths[j], row.get(j).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(row.get(0)).append(" ".repeat(widths[0] - row.get(0).length()));
            for (int j = 1; j < widths.length; j++) {
                line.append(" ".repeat(2 + widths[j] - row.get(j).length())).append(row.get(j));
            }
            text.append(text.isEmpty() ? "" : "\n").append(line.toString().stripTrailing());
        }
        return text.toString();
    }

    private static String write(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        return exponent >= -4 && exponent <= 8 ? value.toPlainString()
                : value.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    private static String special(double value) {
        if (Double.isNaN(value)) {
            return "NaN";
        }
        return value > 0 ? "inf" : "-inf";
    }
}
