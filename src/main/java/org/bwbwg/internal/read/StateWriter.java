package org.bwbwg.internal.read;

import java.util.Arrays;

/** Writes a summary as plain doubles, which every language and serialiser can carry. */
public final class StateWriter {
    private double[] values = new double[256];
    private int size;

    public void put(double value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    public void put(FirstOccurrence occurrence) {
        put(occurrence == null ? 0 : occurrence.text().length());
        if (occurrence != null) {
            for (char c : occurrence.text().toCharArray()) {
                put(c);
            }
            put(occurrence.row());
        }
    }

    /** Returns what was written, followed by its checksum. */
    public double[] finish() {
        double[] state = Arrays.copyOf(values, size + 1);
        state[size] = checksum(values, size);
        return state;
    }

    public static int checksum(double[] values, int count) {
        long hash = count;
        for (int i = 0; i < count; i++) {
            hash = Long.rotateLeft((hash ^ Double.doubleToLongBits(values[i] + 0.0)) * 0x9E3779B97F4A7C15L, 29);
        }
        return Long.hashCode(hash);
    }
}
