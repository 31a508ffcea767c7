package org.bwbwg.data;

import java.util.ArrayList;
import java.util.List;

/**
 * Every row of a data set, read at once under one coding.
 *
 * @param batch the rows, whose slots are already sectors
 * @param directions the coding, or null if no row is usable
 * @param notices the warnings about the coding
 * @param time the rows' times, or null
 * @param series the rows' series, or null
 * @param positions where each row stood among all those given, or null if these are all
 */
record Rows(InputOptions options, Batch batch, Directions directions, List<Notice> notices, TimeColumn time,
        SeriesColumn series, int[] positions) {
    static Rows read(Columns columns, InputOptions options) {
        RowReader reader = new RowReader(columns, options);
        Evidence evidence = new Evidence(options);
        Batch batch = reader.batch(columns.size());
        reader.read(0, columns.size(), batch, evidence, 0);
        List<Notice> notices = new ArrayList<>();
        Directions directions = null;
        int[] sectorOfSlot = null;
        for (int row = 0; row < batch.slot.length; row++) {
            if (batch.slot[row] >= 0) {
                if (directions == null) {
                    directions = evidence.settle(notices);
                    sectorOfSlot = evidence.coding.sectors(directions);
                }
                batch.slot[row] = sectorOfSlot[batch.slot[row]];
            }
        }
        batch.idleSector = new int[columns.size()];
        for (int row = 0; directions != null && row < batch.slot.length; row++) {
            if (batch.slot[row] < 0) {
                batch.idleSector[row] = evidence.coding.sectorIfAny(
                        reader.direction().meaning(row, batch.direction[row]), batch.direction[row], directions.m());
            }
        }
        return new Rows(options, batch, directions, List.copyOf(notices),
                columns.time() == null ? null : TimeColumn.read(columns.time(), options),
                columns.series() == null ? null : SeriesColumn.read(columns.series()), null);
    }

    /** Returns some of all the rows, without the warnings about the coding. */
    Rows select(int[] rows) {
        return new Rows(options, batch.select(rows), directions, List.of(), time == null ? null : time.select(rows),
                series == null ? null : series.select(rows), rows);
    }

    int size() {
        return batch.slot.length;
    }

    /** Returns where a row stood among all those given. */
    int position(int row) {
        return positions == null ? row : positions[row];
    }

    /** Names a row for a message. */
    String row(int row) {
        return options.row(position(row));
    }

    Ledger emptyLedger() {
        return new Ledger(options, batch.upper != null);
    }
}
