package org.bwbwg.internal.family;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A table that a kind of fit has beyond the estimates, such as a mixture's components.
 *
 * @param name the attribute under which Python and R show it
 * @param rows its number of rows
 * @param fields its columns, in order
 */
public record ResultTable(String name, int rows, List<Field> fields) {
    /** How a column's numbers are shown. */
    public enum Type { NUMBER, INTEGER, FLAG }

    /** One column. NaN is a missing value, and a flag is 0 or 1. */
    public record Field(String name, Type type, double[] values) {
    }

    /** Starts a table without columns. */
    public ResultTable(String name, int rows) {
        this(name, rows, List.of());
    }

    /** Returns this table with one more column, whose value is given for each row. */
    public ResultTable with(String column, Type type, IntToDoubleFunction value) {
        List<Field> more = new ArrayList<>(fields);
        more.add(new Field(column, type, IntStream.range(0, rows).mapToDouble(value).toArray()));
        return new ResultTable(name, rows, more);
    }
}
