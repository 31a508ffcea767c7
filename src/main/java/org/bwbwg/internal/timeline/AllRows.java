package org.bwbwg.internal.timeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bwbwg.data.Notice;
import org.bwbwg.internal.checks.ZeroCodeCheck;
import org.bwbwg.internal.read.Batch;
import org.bwbwg.internal.read.ColumnFormats;
import org.bwbwg.internal.read.DirectionCoding;
import org.bwbwg.internal.read.RawColumn;
import org.bwbwg.internal.read.RowReader;
import org.bwbwg.internal.read.SectorScheme;
import org.bwbwg.internal.read.Settings;
import org.bwbwg.internal.summary.RowAccumulator;

/**
 * Every row of a data set, read at once under one coding.
 *
 * @param batch the rows, whose slots are already sectors
 * @param coding how the directions are written
 * @param scheme the sectors, or null if no row is usable
 * @param notices the warnings about the coding
 * @param time the rows' times, or null
 * @param series the rows' series, or null
 * @param positions where each row stood among all those given, or null if these are all
 */
public record AllRows(Settings options, Batch batch, DirectionCoding coding, SectorScheme scheme, List<Notice> notices,
        TimeColumn time, SeriesColumn series, int[] positions) {
    /** Reads the rows; {@code time} and {@code series} may be null. */
    public static AllRows read(RowReader reader, RawColumn time, RawColumn series, Settings options) {
        ColumnFormats formats = new ColumnFormats(options);
        Batch batch = reader.batch(reader.size());
        reader.read(0, reader.size(), batch, formats, 0);
        List<Notice> notices = new ArrayList<>();
        SectorScheme scheme = Arrays.stream(batch.slot).anyMatch(slot -> slot >= 0) ? formats.settle(notices) : null;
        if (scheme != null) {
            toSectors(batch, reader, formats.coding, scheme);
        }
        if (batch.upper == null && (batch.weight == null || Arrays.stream(batch.weight).allMatch(one -> one == 1))) {
            ZeroCodeCheck zeros = new ZeroCodeCheck();
            zeros.scan(reader, formats.coding);
            zeros.report(notices);
        }
        return new AllRows(options, batch, formats.coding, scheme, List.copyOf(notices),
                time == null ? null : TimeColumn.read(time, options),
                series == null ? null : SeriesColumn.read(series), null);
    }

    private static void toSectors(Batch batch, RowReader reader, DirectionCoding coding, SectorScheme scheme) {
        int[] sectorOfSlot = coding.sectors(scheme);
        batch.idleSector = new int[batch.slot.length];
        for (int row = 0; row < batch.slot.length; row++) {
            int slot = batch.slot[row];
            if (slot < 0) {
                batch.idleSector[row] = coding.sectorIfAny(reader.direction().meaning(row, batch.direction[row]),
                        batch.direction[row], scheme.m());
            } else {
                batch.slot[row] = sectorOfSlot[slot];
            }
        }
    }

    /** Returns some of all the rows, without the warnings about the coding. */
    public AllRows select(int[] rows) {
        return new AllRows(options, batch.select(rows), coding, scheme, List.of(),
                time == null ? null : time.select(rows), series == null ? null : series.select(rows), rows);
    }

    public int size() {
        return batch.slot.length;
    }

    /** Returns where a row stood among all those given. */
    public int position(int row) {
        return positions == null ? row : positions[row];
    }

    /** Names a row for a message. */
    public String row(int row) {
        return options.row(position(row));
    }

    public RowAccumulator emptyAccumulator() {
        return new RowAccumulator(options, batch.upper != null);
    }
}
