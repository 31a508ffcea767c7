package org.bwbwg.internal.read;

import java.time.ZoneId;
import org.bwbwg.internal.message.BadInputException;

/**
 * The arrays of a public {@code Column}.
 *
 * @param values the numbers, or the codes of a column of text
 * @param labels the texts, or null for a column of numbers
 * @param timestamps whether the numbers are seconds since 1970
 * @param zone the timestamps' zone, or null
 * @param offsets the seconds by which each row's clock is ahead of UTC, or null if the zone says so
 */
public record RawColumn(double[] values, String[] labels, boolean timestamps, ZoneId zone, double[] offsets) {
    public int size() {
        return values.length;
    }

    /** Returns the position of a row's label, or the number of labels if the row has none. */
    public int code(int row, String name) {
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
