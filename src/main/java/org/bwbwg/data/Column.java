package org.bwbwg.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bwbwg.internal.message.BadInputException;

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
    private final double[] values;
    private final String[] labels;

    private Column(double[] values, String[] labels) {
        this.values = Objects.requireNonNull(values, "values");
        this.labels = labels;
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

    /** Returns the number of rows. */
    public int size() {
        return values.length;
    }

    /** Returns the numbers, or the codes of a column of text. */
    double[] values() {
        return values;
    }

    /** Returns the labels, or null for a column of numbers. */
    String[] labels() {
        return labels;
    }

    /** Returns the position of a row's label, or the number of labels if the row has none. */
    int code(int row, String name) {
        double value = values[row];
        int code = (int) value;
        if (code == value && code >= 0 && code < labels.length) {
            return code;
        }
        if (value == -1 || Double.isNaN(value)) {
            return labels.length;
        }
        throw new BadInputException(name + " has the code " + value + ", but its " + labels.length
                + " labels have whole codes from 0, and -1 stands for a missing value.");
    }
}
