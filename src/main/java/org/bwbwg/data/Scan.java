package org.bwbwg.data;

import org.bwbwg.numerics.Parallel;

/** One thread's pass over a run of rows. Stretches read by the rules, which double, alternate with sieves. */
final class Scan {
    /** The rows read by the rules before a sieve is tried. */
    private static final int STRETCH = 2048;
    /** A sieve is worth setting up for this many rows a slot. */
    private static final int ROWS_PER_SLOT = 128;

    private final RowReader reader;
    private final Evidence evidence;
    private final Ledger ledger;
    private final long offset;
    private final int end;
    private final Batch batch;
    private int at;

    /** Prepares to read rows into a part. The columns' first row has the position {@code offset} among all. */
    Scan(Part part, RowReader reader, int from, int to, long offset) {
        this.reader = reader;
        this.offset = offset;
        evidence = part.evidence();
        ledger = part.ledger();
        at = from;
        end = to;
        batch = reader.batch(Math.min(Batch.ROWS, to - from));
    }

    void run() {
        for (long stretch = STRETCH; at < end; stretch *= 2) {
            for (long stop = at + stretch; at < end && (at < stop || ledger.keepsRows()); ) {
                int count = Math.min(Batch.ROWS, end - at);
                reader.read(at, count, batch, evidence, offset);
                ledger.add(batch, count, offset + at);
                at += count;
            }
            int slots = evidence.coding.slots();
            if (batch.weight == null && batch.upper == null && end - at > ROWS_PER_SLOT * slots) {
                sift(slots);
            }
        }
    }

    /** Reads batches through a sieve, until it leaves most of one to the rules. The first only teaches it. */
    private void sift(int slots) {
        ColumnReader direction = reader.direction();
        // Where the angles are too many to be known one by one, their sectors stand in for them.
        double[] sectors = direction.holdsNumbers() && evidence.coding.continuous() ? new double[Batch.ROWS] : null;
        Sieve sieve = ledger.sieve(slots, reader.x());
        int first = at;
        for (boolean pays = true; pays && at < end; ) {
            Parallel.checkInterrupt();
            int from = at;
            int count = Math.min(Batch.ROWS, end - at);
            if (sectors != null) {
                direction.read(from, count, sectors, evidence.direction, offset);
                evidence.coding.toSectors(sectors, count);
            }
            int missed = siftBatch(sieve, sectors, from + count);
            pays = from == first || 2 * missed <= count;
        }
        sieve.drain(ledger);
    }

    /** Reads rows up to {@code stop}, and returns how many usable ones of known directions the sieve did not take. */
    private int siftBatch(Sieve sieve, double[] sectors, int stop) {
        double[] directions = sectors == null ? reader.direction().entries() : sectors;
        int lag = sectors == null ? 0 : at;
        double[] x = reader.x().entries();
        int missed = sieve.directions();
        for (; (at = sieve.sift(directions, lag, x, at, stop)) < stop; at++) {
            reader.read(at, 1, batch, evidence, offset);
            int slot = batch.slot[0];
            ledger.add(batch, 0, slot, offset + at);
            if (slot >= 0) {
                sieve.learn(sectors == null ? directions[at] : slot, x[at], slot, batch.x[0]);
                missed++;
            }
        }
        return missed - sieve.directions();
    }
}
