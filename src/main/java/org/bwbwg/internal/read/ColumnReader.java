package org.bwbwg.internal.read;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.DoublePredicate;
import org.bwbwg.data.Units;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.text.ClockText;
import org.bwbwg.internal.text.Compass;
import org.bwbwg.internal.text.Labels;
import org.bwbwg.internal.text.Numeral;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/** Turns a column into numbers, parsing each distinct label once. Threads may share one. */
public final class ColumnReader {
    /** A column has few markers, and they are short. */
    public static final int MOST_MARKERS = 3;
    private static final int LONGEST_MARKER = 20;
    private static final int LISTED_LABELS = 20;

    private final String name;
    private final RawColumn column;
    private final Settings options;
    private final MarkerSet markers;
    private final MarkerSet calmCodes;
    private final MarkerSet variableCodes;
    private final boolean marksNumbers;
    /** By label, with a last entry for rows that have none; null for a column of numbers. */
    private final ValueKind[] meanings;
    private final double[] values;
    private final int[] marks;
    private final int allMarks;

    private ColumnReader(String name, RawColumn column, Settings options, boolean directions) {
        this.name = name;
        this.column = column;
        this.options = options;
        markers = options.markers(directions ? Settings.Marker.MISSING_DIRECTION : Settings.Marker.MISSING_X);
        calmCodes = directions ? options.markers(Settings.Marker.CALM) : MarkerSet.NONE;
        variableCodes = directions ? options.markers(Settings.Marker.VARIABLE) : MarkerSet.NONE;
        marksNumbers = markers.hasNumbers() || calmCodes.hasNumbers() || variableCodes.hasNumbers();
        String[] labels = column.labels();
        meanings = labels == null ? null : new ValueKind[labels.length + 1];
        values = labels == null ? null : new double[meanings.length];
        marks = labels == null ? null : new int[meanings.length];
        int marksSeen = 0;
        if (labels != null) {
            Arrays.fill(values, Double.NaN);
            Levels levels = directions && options.levels() != null ? new Levels(options.levels()) : null;
            for (int code = 0; code < labels.length; code++) {
                Parallel.checkInterrupt();
                String folded = Labels.fold(labels[code]);
                if (calmCodes.has(folded) || variableCodes.has(folded)) {
                    meanings[code] = calmCodes.has(folded) ? ValueKind.CALM : ValueKind.VARIABLE;
                } else if (markers.has(folded)) {
                    meanings[code] = ValueKind.MISSING;
                } else {
                    meanings[code] = directions ? direction(code, folded, levels) : number(code, folded);
                }
                marksSeen |= marks[code];
            }
            meanings[labels.length] = ValueKind.MISSING;
        }
        allMarks = marksSeen;
    }

    public static ColumnReader directions(RawColumn column, Settings options) {
        return new ColumnReader("direction", column, options, true);
    }

    /** Returns a reader of magnitudes or weights, or null if there is no such column. */
    public static ColumnReader numbers(String name, RawColumn column, Settings options) {
        return column == null ? null : new ColumnReader(name, column, options, false);
    }

    /** Reads a whole column of numbers of either sign, with NaN where one is missing and 0 for a calm. */
    public static double[] finiteValues(String name, RawColumn raw, Settings options) {
        ColumnReader column = numbers(name, raw, options);
        DecimalMarks marks = new DecimalMarks(name);
        double[] values = new double[raw.size()];
        column.read(0, values.length, values, marks, 0);
        marks.check(options);
        for (int row = 0; row < values.length; row++) {
            ValueKind meaning = column.meaning(row, values[row]);
            if (meaning == ValueKind.UNKNOWN) {
                throw column.notANumber(row, 0);
            }
            if (Double.isInfinite(values[row])) {
                throw column.refuse(row, 0, ", but values must be finite. If it marks a missing value, "
                        + (name.equals("value") ? "pass it in missing=." : "replace it by one."));
            }
            values[row] = meaning == ValueKind.CALM ? 0 : values[row];
        }
        return values;
    }

    /**
     * Writes the values of {@code count} rows to {@code out}: a number, a compass point, a level's sector, a time in
     * hours, or NaN for anything else. The column's first row has the position {@code offset} among all rows.
     */
    public void read(int from, int count, double[] out, DecimalMarks seen, long offset) {
        if (meanings == null) {
            System.arraycopy(column.values(), from, out, 0, count);
            markers.blank(out, count);
            calmCodes.blank(out, count);
            variableCodes.blank(out, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            out[i] = values[column.code(from + i, name)];
        }
        for (int i = 0; i < count && seen.lacks(allMarks); i++) {
            int code = column.code(from + i, name);
            if (seen.lacks(marks[code])) {
                seen.note(marks[code], column.labels()[code], offset + from + i);
            }
        }
    }

    public boolean holdsNumbers() {
        return meanings == null;
    }

    /** Returns the user's array: numbers, or the codes of labels. */
    public double[] entries() {
        return column.values();
    }

    /** Returns the numbers that mark a missing value. */
    public MarkerSet markers() {
        return markers;
    }

    /** Returns what a row holds, given the value that {@link #read} gave it. */
    public ValueKind meaning(int row, double value) {
        if (meanings == null) {
            if (!Double.isNaN(value)) {
                return ValueKind.NUMBER;
            }
            double given = column.values()[row];
            return calmCodes.has(given) ? ValueKind.CALM : variableCodes.has(given) ? ValueKind.VARIABLE
                    : ValueKind.MISSING;
        }
        return meanings[column.code(row, name)];
    }

    /** Writes a row's value for a message. */
    public String show(int row) {
        if (meanings == null) {
            return Text.plain(column.values()[row]);
        }
        int code = column.code(row, name);
        return code < column.labels().length ? Labels.quote(column.labels()[code]) : "no value";
    }

    /** Returns an error that names this column, a row and its value, and then goes on with {@code problem}. */
    public IllegalArgumentException refuse(int row, long offset, String problem) {
        return new BadInputException(name + " has " + show(row) + " in " + options.row(offset + row) + problem);
    }

    /** Returns the error for a row of text that should have been a number. */
    public IllegalArgumentException notANumber(int row, long offset) {
        return refuse(row, offset, ", which is not a number. Convert the column to numbers." + markerAdvice(row));
    }

    /** Returns the advice to declare a row's unknown text missing, or "" if it could not be a marker. */
    public String markerAdvice(int row) {
        Set<String> unknown = unknownLabels(0);
        boolean could = column.size() > 1 && unknown.size() <= MOST_MARKERS
                && Labels.clean(column.labels()[column.code(row, name)]).length() <= LONGEST_MARKER;
        return could ? " If it marks a missing value, pass missing=" + show(row) + "." : "";
    }

    /** Returns the advice to declare a row's number missing, or "" if too many distinct numbers are as bad. */
    public String markerAdvice(int row, DoublePredicate bad) {
        Set<Double> distinct = new HashSet<>();
        for (int other = 0; other < column.size() && distinct.size() <= MOST_MARKERS; other++) {
            if (bad.test(value(other))) {
                distinct.add(value(other));
            }
        }
        return distinct.size() > MOST_MARKERS ? ""
                : " If it marks a missing value, pass missing=" + MarkerSet.show(value(row)) + ".";
    }

    /** Returns what {@link #read} gives one row. */
    public double value(int row) {
        if (meanings != null) {
            return values[column.code(row, name)];
        }
        double value = column.values()[row];
        return marksNumbers && (markers.has(value) || calmCodes.has(value) || variableCodes.has(value))
                ? Double.NaN : value;
    }

    /** Returns the first few labels in use, from a row on, that mean nothing. */
    public Set<String> unknownLabels(int from) {
        Set<String> unknown = new LinkedHashSet<>();
        for (int row = from; row < column.size() && unknown.size() < LISTED_LABELS; row++) {
            int code = column.code(row, name);
            if (meanings[code] == ValueKind.UNKNOWN) {
                unknown.add(column.labels()[code]);
            }
        }
        return unknown;
    }

    private ValueKind number(int code, String folded) {
        Numeral numeral = Numeral.parse(folded);
        if (numeral == null) {
            if (Labels.isMissing(folded)) {
                return ValueKind.MISSING;
            }
            return Labels.isCalm(folded) ? ValueKind.CALM : ValueKind.UNKNOWN;
        }
        marks[code] = numeral.marks();
        values[code] = numeral.value();
        return ValueKind.NUMBER;
    }

    private ValueKind direction(int code, String folded, Levels levels) {
        int place = levels == null ? Compass.point(folded) : levels.sector(column.labels()[code]);
        if (place >= 0) {
            values[code] = place;
            return levels == null ? ValueKind.COMPASS : ValueKind.LEVEL;
        }
        if (Labels.isVariable(folded)) {
            return ValueKind.VARIABLE;
        }
        Units units = options.units();
        ValueKind meaning = number(code, units == Units.DEGREES ? withoutDegreeSign(folded) : folded);
        if (levels != null && meaning == ValueKind.NUMBER) {
            place = levels.sector(values[code]);
            values[code] = place < 0 ? Double.NaN : place;
            marks[code] = 0;
            return place < 0 ? ValueKind.UNKNOWN : ValueKind.LEVEL;
        }
        if (levels == null && meaning == ValueKind.UNKNOWN && (units == Units.HOURS || units == Units.INDEX)) {
            values[code] = ClockText.timeOfDay(folded) / 3600;
            if (!Double.isNaN(values[code])) {
                return units == Units.HOURS ? ValueKind.NUMBER : ValueKind.CLOCK;
            }
        }
        return meaning;
    }

    /** Drops a closing degree sign, one of the two characters typed in its place, or the word. */
    public static String withoutDegreeSign(String folded) {
        for (String sign : new String[] {"\u00b0", "\u00ba", "\u02da", "deg", "degrees"}) {
            if (folded.endsWith(sign) && folded.length() > sign.length()) {
                return folded.substring(0, folded.length() - sign.length()).strip();
            }
        }
        return folded;
    }
}
