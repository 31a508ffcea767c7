package org.bwbwg.data;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.text.ClockText;
import org.bwbwg.internal.text.Compass;
import org.bwbwg.internal.text.Labels;
import org.bwbwg.internal.text.Numeral;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/** Turns a column into numbers, parsing each distinct label once. Threads may share one. */
final class ColumnReader {
    private static final int LISTED_LABELS = 20;

    private final String name;
    private final Column column;
    private final InputOptions options;
    private final double[] markers;
    /** By label, with a last entry for rows that have none; null for a column of numbers. */
    private final Meaning[] meanings;
    private final double[] values;
    private final int[] marks;
    private final int allMarks;

    private ColumnReader(String name, Column column, InputOptions options, boolean directions) {
        this.name = name;
        this.column = column;
        this.options = options;
        markers = markers(options);
        String[] labels = column.labels();
        meanings = labels == null ? null : new Meaning[labels.length + 1];
        values = labels == null ? null : new double[meanings.length];
        marks = labels == null ? null : new int[meanings.length];
        int marksSeen = 0;
        if (labels != null) {
            Arrays.fill(values, Double.NaN);
            Levels levels = directions && options.levels() != null ? new Levels(options.levels()) : null;
            for (int code = 0; code < labels.length; code++) {
                Parallel.checkInterrupt();
                String folded = Labels.fold(labels[code]);
                if (isMarker(folded)) {
                    meanings[code] = Meaning.MISSING;
                } else {
                    meanings[code] = directions ? direction(code, folded, levels) : number(code, folded);
                }
                marksSeen |= marks[code];
            }
            meanings[labels.length] = Meaning.MISSING;
        }
        allMarks = marksSeen;
    }

    static ColumnReader directions(Column column, InputOptions options) {
        return new ColumnReader("direction", column, options, true);
    }

    /** Returns a reader of magnitudes or weights, or null if there is no such column. */
    static ColumnReader numbers(String name, Column column, InputOptions options) {
        return column == null ? null : new ColumnReader(name, column, options, false);
    }

    /**
     * Writes the values of {@code count} rows to {@code out}: a number, a compass point, a level's sector, a time in
     * hours, or NaN for anything else. The column's first row has the position {@code offset} among all rows.
     */
    void read(int from, int count, double[] out, DecimalMarks seen, long offset) {
        if (meanings == null) {
            System.arraycopy(column.values(), from, out, 0, count);
            for (double marker : markers) {
                for (int i = 0; i < count; i++) {
                    if (out[i] == marker) {
                        out[i] = Double.NaN;
                    }
                }
            }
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

    boolean holdsNumbers() {
        return meanings == null;
    }

    /** Returns the user's array: numbers, or the codes of labels. */
    double[] entries() {
        return column.values();
    }

    /** Returns the numbers that mark a missing value. */
    double[] markers() {
        return markers;
    }

    /** Returns what a row holds, given the value that {@link #read} gave it. */
    Meaning meaning(int row, double value) {
        if (meanings == null) {
            return Double.isNaN(value) ? Meaning.MISSING : Meaning.NUMBER;
        }
        return meanings[column.code(row, name)];
    }

    /** Writes a row's value for a message. */
    String show(int row) {
        if (meanings == null) {
            return Text.plain(column.values()[row]);
        }
        int code = column.code(row, name);
        return code < column.labels().length ? Labels.quote(column.labels()[code]) : "no value";
    }

    /** Returns an error that names this column, a row and its value, and then goes on with {@code problem}. */
    IllegalArgumentException refuse(int row, long offset, String problem) {
        return new BadInputException(name + " has " + show(row) + " in " + options.row(offset + row) + problem);
    }

    /** Returns the error for a row of text that should have been a number. */
    IllegalArgumentException notANumber(int row, long offset) {
        return refuse(row, offset, ", which is not a number. If it marks a missing value, pass missing=" + show(row)
                + "; otherwise convert the column to numbers.");
    }

    /** Returns the first few labels in use, from a row on, that mean nothing. */
    Set<String> unknownLabels(int from) {
        Set<String> unknown = new LinkedHashSet<>();
        for (int row = from; row < column.size() && unknown.size() < LISTED_LABELS; row++) {
            int code = column.code(row, name);
            if (meanings[code] == Meaning.UNKNOWN) {
                unknown.add(column.labels()[code]);
            }
        }
        return unknown;
    }

    private Meaning number(int code, String folded) {
        Numeral numeral = Numeral.parse(folded);
        if (numeral == null) {
            if (Labels.isMissing(folded)) {
                return Meaning.MISSING;
            }
            return Labels.isCalm(folded) ? Meaning.CALM : Meaning.UNKNOWN;
        }
        for (double marker : markers) {
            if (numeral.value() == marker) {
                return Meaning.MISSING;
            }
        }
        marks[code] = numeral.marks();
        values[code] = numeral.value();
        return Meaning.NUMBER;
    }

    private Meaning direction(int code, String folded, Levels levels) {
        int place = levels == null ? Compass.point(folded) : levels.sector(column.labels()[code]);
        if (place >= 0) {
            values[code] = place;
            return levels == null ? Meaning.COMPASS : Meaning.LEVEL;
        }
        if (Labels.isVariable(folded)) {
            return Meaning.VARIABLE;
        }
        Units units = options.units();
        Meaning meaning = number(code, units == Units.DEGREES ? withoutDegreeSign(folded) : folded);
        if (levels != null && meaning == Meaning.NUMBER) {
            place = levels.sector(values[code]);
            values[code] = place < 0 ? Double.NaN : place;
            marks[code] = 0;
            return place < 0 ? Meaning.UNKNOWN : Meaning.LEVEL;
        }
        if (levels == null && meaning == Meaning.UNKNOWN && (units == Units.HOURS || units == Units.INDEX)) {
            values[code] = ClockText.timeOfDay(folded) / 3600;
            if (!Double.isNaN(values[code])) {
                return units == Units.HOURS ? Meaning.NUMBER : Meaning.CLOCK;
            }
        }
        return meaning;
    }

    /** Drops a closing degree sign, one of the two characters typed in its place, or the word. */
    static String withoutDegreeSign(String folded) {
        for (String sign : new String[] {"\u00b0", "\u00ba", "\u02da", "deg", "degrees"}) {
            if (folded.endsWith(sign) && folded.length() > sign.length()) {
                return folded.substring(0, folded.length() - sign.length()).strip();
            }
        }
        return folded;
    }

    private boolean isMarker(String folded) {
        for (String marker : options.missingLabels()) {
            if (marker.equals(folded)) {
                return true;
            }
        }
        if (markers.length > 0 && options.levels() != null) {
            Numeral numeral = Numeral.parse(folded);
            return numeral != null && Arrays.binarySearch(markers, numeral.value() + 0.0) >= 0;
        }
        return false;
    }

    /** Returns the numbers that mark a missing value, sorted, each also as single precision would hold it. */
    private static double[] markers(InputOptions options) {
        int count = options.missing().length;
        double[] all = Arrays.copyOf(options.missing(), 2 * (count + options.missingLabels().length));
        for (String label : options.missingLabels()) {
            Numeral numeral = Numeral.parse(label);
            if (numeral != null && numeral.marks() != Numeral.COMMA_IN_DOUBT) {
                all[count++] = numeral.value();
            }
        }
        for (int i = count - 1; i >= 0; i--) {
            all[i] += 0.0;
            float single = (float) all[i];
            if (single != all[i] && single != 0 && Float.isFinite(single)) {
                all[count++] = single;
            }
        }
        double[] markers = Arrays.copyOf(all, count);
        if (count > 1) {
            Arrays.sort(markers);
        }
        return markers;
    }
}
