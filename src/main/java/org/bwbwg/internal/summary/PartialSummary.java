package org.bwbwg.internal.summary;

import java.util.List;
import org.bwbwg.internal.read.ColumnFormats;
import org.bwbwg.internal.read.RowReader;
import org.bwbwg.internal.read.Settings;
import org.bwbwg.numerics.Parallel;

/** The summary of a run of consecutive rows: how they are written, and what they hold. */
public record PartialSummary(Settings options, ColumnFormats formats, RowAccumulator accumulator) {
    /** The rows read first, on the caller's thread. The blocks after them start from the bins that they settle on. */
    private static final int LEAD = 1 << 15;
    private static final int BLOCK = 1 << 21;
    /** The blocks held at once have about this many slots between them, which bounds the memory. */
    private static final int SLOTS_AT_ONCE = 1024;

    public static PartialSummary empty(Settings options, boolean classes) {
        return new PartialSummary(options, new ColumnFormats(options), new RowAccumulator(options, classes));
    }

    /** Returns a part without rows that numbers its slots as this one does. */
    public PartialSummary blank() {
        PartialSummary blank = new PartialSummary(options, new ColumnFormats(options), accumulator.blank());
        blank.formats.merge(formats, 0);
        return blank;
    }

    /** Adds later rows, whose positions are moved up by {@code offset}. */
    public void merge(PartialSummary later, long offset) {
        accumulator.merge(later.accumulator, formats.merge(later.formats, offset), offset);
    }

    /** Reads all the rows. Blocks depend on their number alone and are merged in order, so threads change nothing. */
    public void readAll(RowReader reader, int size, long offset) {
        if (size <= BLOCK / 4) {
            read(reader, 0, size, offset);
            return;
        }
        read(reader, 0, LEAD, offset);
        PartialSummary start = blank();
        // An even number of equal blocks keeps two cores busy to the end.
        int[] edges = new int[2 * ((size - LEAD - 1) / (2 * BLOCK) + 1) + 1];
        int blocks = edges.length - 1;
        for (int block = 0; block <= blocks; block++) {
            edges[block] = LEAD + (int) ((long) (size - LEAD) * block / blocks);
        }
        int atOnce = Math.max(Parallel.threads(), SLOTS_AT_ONCE / Math.max(1, formats.coding.slots()));
        for (int done = 0; done < blocks; done += atOnce) {
            int first = done;
            List<PartialSummary> parts = Parallel.map(Math.min(atOnce, blocks - first),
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

    private PartialSummary tryBlock(RowReader reader, int from, int to, long offset) {
        PartialSummary part = blank();
        try {
            part.read(reader, from, to, offset);
            return part;
        } catch (IllegalArgumentException refused) {
            return null;
        }
    }

    private void read(RowReader reader, int from, int to, long offset) {
        new RowScan(this, reader, from, to, offset).run();
    }
}
