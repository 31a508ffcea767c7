package org.bwbwg.data;

import java.util.ArrayList;
import java.util.List;

/**
 * Every row of a data set, read at once under one coding.
 *
 * @param batch the rows, whose slots are already sectors
 * @param directions the coding, or null if no row is usable
 * @param notices the warnings about the coding
 */
record Rows(InputOptions options, Batch batch, Directions directions, List<Notice> notices) {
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
        return new Rows(options, batch, directions, List.copyOf(notices));
    }

    Ledger emptyLedger() {
        return new Ledger(options, batch.upper != null);
    }
}
