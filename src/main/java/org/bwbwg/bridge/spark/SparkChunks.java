package org.bwbwg.bridge.spark;

import java.util.Arrays;
import java.util.List;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;

/** Gathers Spark's rows into columns, a bounded chunk at a time. */
final class SparkChunks {
    /** Enough to spread the cost of parsing a chunk's labels, and too few for a summary to start threads. */
    private static final int ROWS = 1 << 14;

    private final List<String> names;
    /** In the order of {@link #names}. */
    private final Buffer[] buffers;

    /** The request names the fields after the keys in {@code columns}, and those of text in {@code columns.text}. */
    SparkChunks(Message request, int keyCount) {
        names = request.texts("columns");
        buffers = new Buffer[names.size()];
        Arrays.setAll(buffers, i -> new Buffer(keyCount + i, request.texts("columns.text").contains(names.get(i))));
    }

    /** Returns the next rows of the current run. */
    Columns next(SparkRuns runs) {
        int size = 0;
        while (size < ROWS && runs.hasRow()) {
            Object row = runs.nextRow();
            for (Buffer buffer : buffers) {
                buffer.set(size, row);
            }
            size++;
        }
        int rows = size;
        return Columns.named(name -> names.contains(name) ? buffers[names.indexOf(name)].column(rows) : null);
    }

    /** The values of one field, which are all doubles or all text. */
    private static final class Buffer {
        private final int field;
        private final double[] numbers;
        private final String[] texts;

        Buffer(int field, boolean text) {
            this.field = field;
            numbers = text ? null : new double[ROWS];
            texts = text ? new String[ROWS] : null;
        }

        void set(int at, Object row) {
            Object value = SparkApi.get(row, field);
            if (texts != null) {
                texts[at] = (String) value;
            } else {
                numbers[at] = value == null ? Double.NaN : (Double) value;
            }
        }

        Column column(int size) {
            return texts != null ? Column.of(Arrays.copyOf(texts, size)) : Column.of(Arrays.copyOf(numbers, size));
        }
    }
}
