package org.bwbwg.data;

import java.util.List;
import org.bwbwg.numerics.Parallel;

/** The summary of a run of consecutive rows: how they are written, and what they hold. */
record Part(InputOptions options, Evidence evidence, Ledger ledger) {
    /** The rows read first, on the caller's thread. The blocks after them start from the bins that they settle on. */
    private static final int LEAD = 1 << 15;
    private static final int BLOCK = 1 << 21;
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

    /** Reads all the rows. Blocks depend on their number alone and are merged in order, so threads change nothing. */
    void readAll(RowReader reader, int size, long offset) {
        if (size <= BLOCK / 4) {
            read(reader, 0, size, offset);
            return;
        }
        read(reader, 0, LEAD, offset);
        Part start = blank();
        // An even number of equal blocks keeps two cores busy to the end.
        int[] edges = new int[2 * ((size - LEAD - 1) / (2 * BLOCK) + 1) + 1];
        int blocks = edges.length - 1;
        for (int block = 0; block <= blocks; block++) {
            edges[block] = LEAD + (int) ((long) (size - LEAD) * block / blocks);
        }
        int atOnce = Math.max(Parallel.threads(), SLOTS_AT_ONCE / Math.max(1, evidence.coding.slots()));
        for (int done = 0; done < blocks; done += atOnce) {
            int first = done;
            List<Part> parts = Parallel.map(Math.min(atOnce, blocks - first),
                    i -> start.tryBlock(reader, edges[first + i], edges[first + i + 1], offset));
            for (int i = 0; i < parts.size(); i++) {
                if (parts.get(i) == null) {
                    // Reading a refused block again, in its turn, gives the error of the first bad row.
                    read(reader, edges[first + i], edges[first + i + 1], offset);
                } else {
                    merge(parts.get(i), 0);
                }
            }
        }
    }

    private Part tryBlock(RowReader reader, int from, int to, long offset) {
        Part part = blank();
        try {
            part.read(reader, from, to, offset);
            return part;
        } catch (IllegalArgumentException refused) {
            return null;
        }
    }

    private void read(RowReader reader, int from, int to, long offset) {
        new Scan(this, reader, from, to, offset).run();
    }
}
