package org.bwbwg.data;

import java.util.Objects;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Text;

/**
 * The columns of a data set, or of one chunk of it. All have the same length.
 *
 * @param direction sector indices, angles, hours or labels
 * @param x the magnitudes, or the lower ends of classes
 * @param weights how often each row occurred, or null for once each
 * @param upper the upper ends of classes, or null if the magnitudes are not classes
 */
public record Columns(Column direction, Column x, Column weights, Column upper) {
    /** Refuses columns of unequal lengths. */
    public Columns {
        Objects.requireNonNull(x, "x");
        requireSameLength("direction", Objects.requireNonNull(direction, "direction"), "x", x);
        requireSameLength("weights", weights, "x", x);
        requireSameLength("x_upper", upper, "x", x);
    }

    /** Returns plain rows: no weights and no classes. */
    public static Columns of(Column direction, Column x) {
        return new Columns(direction, x, null, null);
    }

    /** Returns the number of rows. */
    public int size() {
        return x.size();
    }

    static void requireSameLength(String name, Column column, String otherName, Column other) {
        if (column != null && column.size() != other.size()) {
            throw new BadInputException(name + " has " + Text.count(column.size()) + " rows but " + otherName
                    + " has " + Text.count(other.size()) + ". They must have the same length, one value for each row.");
        }
    }
}
