package org.bwbwg.data;

import java.util.Objects;
import java.util.function.Function;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.read.RawColumn;
import org.bwbwg.internal.read.RowReader;
import org.bwbwg.internal.read.Settings;
import org.bwbwg.internal.timeline.AllRows;
import org.bwbwg.numerics.Text;

/**
 * The columns of a data set, or of one chunk of it. All have the same length.
 *
 * @param direction sector indices, angles, hours or labels
 * @param x the magnitudes, or the lower ends of classes
 * @param weights how often each row occurred, or null for once each
 * @param upper the upper ends of classes, or null if the magnitudes are not classes
 * @param time timestamps or whole step numbers, or null if the rows are consecutive steps as they stand
 * @param series which station or track each row belongs to, or null if there is only one
 */
public record Columns(Column direction, Column x, Column weights, Column upper, Column time, Column series) {
    /** Refuses columns of unequal lengths. */
    public Columns {
        Objects.requireNonNull(x, "x");
        requireSameLength("direction", Objects.requireNonNull(direction, "direction"), "x", x);
        requireSameLength("weights", weights, "x", x);
        requireSameLength("x_upper", upper, "x", x);
        requireSameLength("time", time, "x", x);
        requireSameLength("series", series, "x", x);
    }

    /** Takes columns without times or series. */
    public Columns(Column direction, Column x, Column weights, Column upper) {
        this(direction, x, weights, upper, null, null);
    }

    /**
     * Looks the columns up by their names: direction, x, weights, x_upper, time and series.
     *
     * @param byName gives null for a column that is absent
     */
    public static Columns named(Function<String, Column> byName) {
        return new Columns(byName.apply("direction"), byName.apply("x"), byName.apply("weights"),
                byName.apply("x_upper"), byName.apply("time"), byName.apply("series"));
    }

    /** Returns plain rows: no weights and no classes. */
    public static Columns of(Column direction, Column x) {
        return new Columns(direction, x, null, null);
    }

    /**
     * Returns these columns with the rows' times, by which a {@link Sample} puts them in order.
     *
     * @param times from {@link Column#ofTimes}, timestamps as text, or whole step numbers
     */
    public Columns withTime(Column times) {
        return new Columns(direction, x, weights, upper, times, series);
    }

    /** Returns these columns with the station or track of each row. Each series has its own times. */
    public Columns withSeries(Column keys) {
        return new Columns(direction, x, weights, upper, time, keys);
    }

    /** Returns the number of rows. */
    public int size() {
        return x.size();
    }

    RowReader reader(Settings settings) {
        return new RowReader(direction.raw(), x.raw(), raw(weights), raw(upper), settings);
    }

    AllRows readAll(Settings settings) {
        return AllRows.read(reader(settings), raw(time), raw(series), settings);
    }

    private static RawColumn raw(Column column) {
        return column == null ? null : column.raw();
    }

    static void requireSameLength(String name, Column column, String otherName, Column other) {
        if (column != null && column.size() != other.size()) {
            throw new BadInputException(name + " has " + Text.count(column.size()) + " rows but " + otherName
                    + " has " + Text.count(other.size()) + ". They must have the same length, one value for each row.");
        }
    }
}
