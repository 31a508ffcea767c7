package org.bwbwg.internal.read;

import org.bwbwg.internal.message.BadInputException;

/** Reads what {@link StateWriter} wrote, refusing whatever it could not have written. */
public final class StateReader {
    private final double[] values;
    private int at;

    public StateReader(double[] values) {
        this.values = values;
        require(values.length > 0 && values[values.length - 1] == StateWriter.checksum(values, values.length - 1));
    }

    public double number() {
        require(at < values.length - 1 && !Double.isNaN(values[at]));
        return values[at++];
    }

    /** Reads a finite number that is not negative. */
    public double amount() {
        double value = number();
        require(value >= 0 && Double.isFinite(value));
        return value;
    }

    public int whole(int most) {
        long value = row();
        require(value <= most);
        return (int) value;
    }

    /** Reads how many entries follow. */
    public int length() {
        return whole(values.length - at);
    }

    public long row() {
        double value = amount();
        require(value == Math.rint(value) && value < 0x1p53);
        return (long) value;
    }

    public FirstOccurrence occurrence() {
        char[] text = new char[length()];
        for (int i = 0; i < text.length; i++) {
            text[i] = (char) whole(Character.MAX_VALUE);
        }
        return text.length == 0 ? null : new FirstOccurrence(new String(text), row());
    }

    public void finish() {
        require(at == values.length - 1);
    }

    public void require(boolean condition) {
        if (!condition) {
            throw new BadInputException(
                    "state is not a stored summary, or it was damaged. Read the rows again.");
        }
    }
}
