package org.bwbwg.internal.summary;

import org.bwbwg.internal.read.Batch;
import org.bwbwg.internal.read.ColumnFormats;
import org.bwbwg.internal.read.ColumnReader;
import org.bwbwg.internal.read.RowReader;
import org.bwbwg.numerics.Parallel;

/**
 * One thread's pass over consecutive rows. It reads a stretch by the full rules, then takes a {@link FastPath} for as
 * long as that handles most rows, and then reads a stretch twice as long by the rules.
 */
final class RowScan {
    /** The rows read by the rules before a fast path is tried. */
    private static final int STRETCH = 2048;
    /** A fast path is worth setting up for this many rows a slot. */
    private static final int ROWS_PER_SLOT = 128;

    private final RowReader reader;
    private final ColumnFormats formats;
    private final RowAccumulator accumulator;
    private final long offset;
    private final int end;
    private final Batch batch;
    private int at;

    /** Prepares to read rows into a part. The columns' first row has the position {@code offset} among all. */
    RowScan(PartialSummary part, RowReader reader, int from, int to, long offset) {
        this.reader = reader;
        this.offset = offset;
        formats = part.formats();
        accumulator = part.accumulator();
        at = from;
        end = to;
        batch = reader.batch(Math.min(Batch.ROWS, to - from));
    }

    void run() {
        for (long stretch = STRETCH; at < end; stretch *= 2) {
            for (long stop = at + stretch; at < end && (at < stop || accumulator.keepsRows()); ) {
                int count = Math.min(Batch.ROWS, end - at);
                reader.read(at, count, batch, formats, offset);
                accumulator.add(batch, count, offset + at);
                at += count;
            }
            int slots = formats.coding.slots();
            if (batch.weight == null && batch.upper == null && end - at > ROWS_PER_SLOT * slots) {
                readFast(slots);
            }
        }
    }

    /** Reads batches by a fast path until it leaves most of one to the rules. The first batch fills its tables. */
    private void readFast(int slots) {
        ColumnReader direction = reader.direction();
        // Where the angles are too many to be known one by one, their sectors stand in for them.
        double[] sectors = direction.holdsNumbers() && formats.coding.continuous() ? new double[Batch.ROWS] : null;
        FastPath fastPath = accumulator.fastPath(slots, reader.x());
        int first = at;
        for (boolean pays = true; pays && at < end; ) {
            Parallel.checkInterrupt();
            int from = at;
            int count = Math.min(Batch.ROWS, end - at);
            if (sectors != null) {
                direction.read(from, count, sectors, formats.direction, offset);
                formats.coding.toSectors(sectors, count);
            }
            int missed = takeBatch(fastPath, sectors, from + count);
            pays = from == first || 2 * missed <= count;
        }
        fastPath.drain(accumulator);
    }

    /** Reads rows up to {@code stop}, and returns how many usable ones of known directions were left to the rules. */
    private int takeBatch(FastPath fastPath, double[] sectors, int stop) {
        double[] directions = sectors == null ? reader.direction().entries() : sectors;
        int lag = sectors == null ? 0 : at;
        double[] x = reader.x().entries();
        int missed = fastPath.directions();
        for (; (at = fastPath.take(directions, lag, x, at, stop)) < stop; at++) {
            reader.read(at, 1, batch, formats, offset);
            int slot = batch.slot[0];
            accumulator.add(batch, 0, slot, offset + at);
            if (slot >= 0) {
                fastPath.learn(sectors == null ? directions[at] : slot, x[at], slot, batch.x[0]);
                missed++;
            }
        }
        return missed - fastPath.directions();
    }
}
