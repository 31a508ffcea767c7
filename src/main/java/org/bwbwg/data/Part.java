package org.bwbwg.data;

import java.util.List;
import org.bwbwg.numerics.Parallel;

/** The summary of a run of consecutive rows: how they are written, and what they hold. */
record Part(InputOptions options, Evidence evidence, Ledger ledger) {
    /** The rows read first, on the caller's thread. The blocks after them start from the bins that they settle on. */
    private static final int LEAD = 1 << 16;
    private static final int BLOCK = 1 << 20;
    /** The blocks held at once have about this many slots between them, which bounds the memory. */
    private static final int SLOTS_AT_ONCE = 1024;

    static Part empty(InputOptions options, boolean classes) {
        return new Part(options, new Evidence(options), new Ledger(options, classes));
    }

    /** Returns a part without rows that numbers its slots as this one does. */
    Part blank() {
        Part blank = new Part(options, new Evidence(options), ledger.blank());
        blank.evidence.merge(evidence, 0);
        return blank;
    }

    /** Adds later rows, whose positions are moved up by {@code offset}. */
    void merge(Part later, long offset) {
        ledger.merge(later.ledger, evidence.merge(later.evidence, offset), offset);
    }

    /** Reads all the rows. Blocks have a fixed size and are merged in order, so threads cannot change the result. */
    void readAll(RowReader reader, int size, long offset) {
        read(reader, 0, Math.min(size, LEAD), offset);
        if (size <= LEAD + BLOCK) {
            read(reader, LEAD, size, offset);
            return;
        }
        Part start = blank();
        int blocks = (size - LEAD - 1) / BLOCK + 1;
        int atOnce = Math.max(Parallel.threads(), SLOTS_AT_ONCE / Math.max(1, evidence.coding.slots()));
        for (int done = 0; done < blocks; done += atOnce) {
            int first = LEAD + done * BLOCK;
            List<Part> parts = Parallel.map(Math.min(atOnce, blocks - done),
                    block -> start.tryBlock(reader, first + block * BLOCK, size, offset));
            for (int block = 0; block < parts.size(); block++) {
                int from = first + block * BLOCK;
                if (parts.get(block) == null) {
                    // Reading a refused block again, in its turn, gives the error of the first bad row.
                    read(reader, from, from + Math.min(BLOCK, size - from), offset);
                } else {
                    merge(parts.get(block), 0);
                }
            }
        }
    }

    private Part tryBlock(RowReader reader, int from, int size, long offset) {
        Part part = blank();
        try {
            part.read(reader, from, from + Math.min(BLOCK, size - from), offset);
            return part;
        } catch (IllegalArgumentException refused) {
            return null;
        }
    }

    private void read(RowReader reader, int from, int to, long offset) {
        new Scan(this, reader, from, to, offset).run();
    }
}
