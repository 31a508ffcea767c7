package org.bwbwg.internal.summary;

import java.util.Collections;
import org.bwbwg.internal.read.Batch;
import org.bwbwg.internal.read.ColumnFormats;
import org.bwbwg.internal.read.RowReader;
import org.bwbwg.internal.timeline.TimeGrid;

/**
 * A bounded number of rows in their order, from which a summary can tell how rows depend on those before them.
 *
 * @param batch the rows, which have slots
 * @param starts where each stretch of consecutive rows begins in the batch, and then the batch's size
 */
public record Excerpt(Batch batch, int[] starts) {
    /** With about 2,000 pairs of rows, a lag-1 correlation has a standard error of at most 0.023. */
    private static final int STRETCHES = 32;
    private static final int STRETCH = 64;

    /** Takes stretches at equal distances, or all the rows if they are few, from columns that were read before. */
    public static Excerpt of(RowReader reader, int size, ColumnFormats formats) {
        int stretches = size > STRETCHES * STRETCH ? STRETCHES : 1;
        int length = stretches == 1 ? size : STRETCH;
        Batch all = reader.batch(stretches * length);
        Batch one = stretches == 1 ? all : reader.batch(length);
        int[] starts = new int[stretches + 1];
        for (int i = 0; i < stretches; i++) {
            reader.read((int) ((long) (size - length) * i / (STRETCHES - 1)), length, one, formats, 0);
            one.copyTo(all, starts[i]);
            starts[i + 1] = starts[i] + length;
        }
        return new Excerpt(all, starts);
    }

    /** Returns these rows with each slot replaced by its sector. */
    public Excerpt inSectors(int[] sectorOfSlot) {
        int[] sectors = new int[batch.slot.length];
        for (int row = 0; row < sectors.length; row++) {
            sectors[row] = batch.slot[row] < 0 ? batch.slot[row] : sectorOfSlot[batch.slot[row]];
        }
        return new Excerpt(new Batch(sectors, batch), starts);
    }

    public TimeGrid grid() {
        return TimeGrid.consecutive(null, starts, Collections.nCopies(starts.length - 1, ""));
    }
}
