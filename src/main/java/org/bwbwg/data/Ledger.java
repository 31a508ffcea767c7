package org.bwbwg.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bwbwg.internal.text.Compass;
import org.bwbwg.numerics.Text;

/** Accounts for every row: the usable ones in a table for each slot, and the others by their reason. */
final class Ledger {
    private static final int HEAD = 2048;

    private final InputOptions options;
    private final boolean classes;
    private final Extremes extremes = new Extremes();
    /** By reason: missing, calm, variable. */
    private final double[] leftOut = new double[3];
    private Table[] tables = new Table[Compass.POINTS];
    /** The usable magnitudes of rows whose direction is missing or variable. */
    private Table undirected;
    private Witness openClass;
    /** Whether any row has a weight other than 1. */
    private boolean weighted;
    private int[] headSlots = {};
    private double[] headX = {};
    private int headSize;

    Ledger(InputOptions options, boolean classes) {
        this.options = options;
        this.classes = classes;
        undirected = newTable();
    }

    boolean classes() {
        return classes;
    }

    /** Adds the first {@code count} rows of a batch, the first of which has the position {@code offset}. */
    void add(Batch batch, int count, long offset) {
        for (int i = 0; i < count; i++) {
            add(batch, i, batch.slot[i], offset + i);
        }
    }

    /** Adds one row of a batch. */
    void add(Batch batch, int i, int slot, long row) {
        weighted |= batch.weight(i) != 1;
        if (slot >= 0) {
            double x = batch.x[i];
            table(slot).add(x, batch.upper(i), batch.weight(i));
            extremes.add(x, row);
            if (keepsRows()) {
                addToHead(slot, Cells.typical(x, batch.upper(i)));
            }
        } else if (slot == Batch.OPEN) {
            leftOut[0] += batch.weight(i);
            openClass = openClass == null ? new Witness(Text.plain(batch.x[i]), row) : openClass;
        } else if (slot == Batch.NO_DIRECTION || slot == Batch.VARIABLE) {
            leftOut[slot == Batch.VARIABLE ? 2 : 0] += batch.weight(i);
            undirected.add(batch.x[i], batch.upper(i), batch.weight(i));
        } else if (slot != Batch.ABSENT) {
            leftOut[-1 - slot] += batch.weight(i);
        }
    }

    /** Tells whether usable rows are still being kept in order, so that each must come here. */
    boolean keepsRows() {
        return headSize < HEAD;
    }

    /** Returns a fast front that suits the points so far. */
    Sieve sieve(int slots, ColumnReader x) {
        int known = Math.min(slots, tables.length);
        boolean exact = true;
        for (Table table : tables) {
            if (table != null) {
                table.compact();
                exact &= table.coarseness() == 0;
            }
        }
        if (!exact && x.holdsNumbers()) {
            return new WindowSieve(tables, known, extremes, x.markers());
        }
        return new CountSieve(known);
    }

    /** Adds later rows, whose slots are renumbered by {@code slots} unless that is null. */
    void merge(Ledger later, int[] slots, long offset) {
        for (int slot = 0; slot < later.tables.length; slot++) {
            if (later.tables[slot] != null) {
                table(slots == null ? slot : slots[slot]).merge(later.tables[slot]);
            }
        }
        for (int reason = 0; reason < leftOut.length; reason++) {
            leftOut[reason] += later.leftOut[reason];
        }
        for (int i = 0; i < later.headSize && headSize < HEAD; i++) {
            addToHead(slots == null ? later.headSlots[i] : slots[later.headSlots[i]], later.headX[i]);
        }
        undirected.merge(later.undirected);
        extremes.merge(later.extremes, offset);
        openClass = Witness.first(openClass, later.openClass, offset);
        weighted |= later.weighted;
    }

    /** Returns an empty ledger for more rows with the same slots. */
    Ledger blank() {
        Ledger blank = new Ledger(options, classes);
        blank.tables = new Table[tables.length];
        for (int slot = 0; slot < tables.length; slot++) {
            blank.tables[slot] = tables[slot] == null ? null : tables[slot].blank();
        }
        return blank;
    }

    Dropped dropped() {
        return new Dropped(leftOut[0], leftOut[1], leftOut[2]);
    }

    boolean hasRows() {
        return headSize > 0;
    }

    /** Refuses data without a usable row. */
    void requireRows() {
        if (!hasRows()) {
            throw Warnings.noRows(dropped(), weighted);
        }
    }

    /**
     * Returns what a fit needs, given each slot's sector (null for the same), the warnings about the coding, and the
     * rows in order (null for the first usable ones).
     */
    Tally tally(Directions directions, int[] sectorOfSlot, List<Notice> codingNotices, Timeline inOrder) {
        requireRows();
        Table[] bySector = bySector(directions.m(), sectorOfSlot);
        int capacity = 0;
        double coarseness = 0;
        for (Table table : bySector) {
            if (table != null) {
                table.compact();
                capacity += table.capacity();
                coarseness = Math.max(coarseness, table.coarseness());
            }
        }
        CellList list = new CellList(directions.m(), capacity, classes || options.resolution() > 0, truncation());
        for (Table table : bySector) {
            list.endSector(table == null ? 0 : table.emit(list));
        }
        Cells cells = list.finish();
        List<Notice> notices = new ArrayList<>(codingNotices);
        Warnings.openClass(openClass, options, notices);
        Warnings.muchLeftOut(dropped(), cells.total(), notices);
        if (!classes) {
            Warnings.belowOneStep(extremes, options, notices);
            Warnings.outlier(extremes, cells, options, notices);
        }
        int[] headSectors = new int[weighted ? 0 : headSize];
        for (int i = 0; i < headSectors.length; i++) {
            headSectors[i] = sectorOfSlot == null ? headSlots[i] : sectorOfSlot[headSlots[i]];
        }
        Batch head = new Batch(headSectors.length, false, false);
        System.arraycopy(headSectors, 0, head.slot, 0, headSectors.length);
        System.arraycopy(headX, 0, head.x, 0, headSectors.length);
        undirected.compact();
        CellList others = new CellList(1, undirected.capacity(), cells.intervals(), cells.truncation());
        others.endSector(undirected.emit(others));
        return new Tally(cells, others.finish(), directions, dropped(), notices, coarseness, options, head,
                inOrder == null ? new Timeline(TimeGrid.consecutive(headSectors.length), head) : inOrder);
    }

    void write(StateWriter out) {
        for (double count : leftOut) {
            out.put(count);
        }
        out.put(weighted ? 1 : 0);
        out.put(openClass);
        extremes.write(out);
        out.put(headSize);
        for (int i = 0; i < headSize; i++) {
            out.put(headSlots[i]);
            out.put(headX[i]);
        }
        for (int slot = 0; slot < tables.length; slot++) {
            if (tables[slot] != null) {
                out.put(slot + 1);
                tables[slot].write(out);
            }
        }
        out.put(0);
        undirected.write(out);
    }

    void read(StateReader in, int slots, int format) {
        for (int reason = 0; reason < leftOut.length; reason++) {
            leftOut[reason] = in.amount();
        }
        weighted = in.whole(1) == 1;
        openClass = in.witness();
        extremes.read(in);
        for (int left = in.whole(HEAD); left > 0; left--) {
            addToHead(in.whole(slots - 1), in.amount());
        }
        int previous = 0;
        for (int next = in.whole(slots); next > 0; next = in.whole(slots)) {
            in.require(next > previous);
            table(next - 1).read(in);
            previous = next;
        }
        if (format > 1) {
            undirected.read(in);
        }
    }

    /**
     * Returns the magnitude below which no row could be usable. With rounded values the calm threshold applied to what
     * was written down, so that is the lower edge of the first step that reaches the threshold.
     */
    private double truncation() {
        double step = options.resolution();
        if (step == 0 || options.calm() == 0) {
            return step == 0 ? options.calm() : step / 2;
        }
        double least = extremes.least();
        double emptySteps = Math.floor((least * (1 + RowReader.NOISE) - options.calm()) / step);
        // The step at 0 holds calms, however low the threshold.
        emptySteps = Math.max(0, Math.min(emptySteps, Math.ceil(least / step - 1.01)));
        return Math.max(0, least - step * emptySteps - step / 2);
    }

    private Table[] bySector(int m, int[] sectorOfSlot) {
        Table[] bySector = new Table[m];
        boolean[] copied = new boolean[m];
        for (int slot = 0; slot < tables.length; slot++) {
            if (tables[slot] == null) {
                continue;
            }
            int sector = sectorOfSlot == null ? slot : sectorOfSlot[slot];
            Table first = bySector[sector];
            if (first == null) {
                bySector[sector] = tables[slot];
                continue;
            }
            if (!copied[sector]) {
                bySector[sector] = first.blank();
                bySector[sector].merge(first);
                copied[sector] = true;
            }
            bySector[sector].merge(tables[slot]);
        }
        return bySector;
    }

    Table table(int slot) {
        if (slot >= tables.length) {
            tables = Arrays.copyOf(tables, 2 * slot);
        }
        if (tables[slot] == null) {
            tables[slot] = newTable();
        }
        return tables[slot];
    }

    private Table newTable() {
        return classes ? new Classes() : new Bins(options.resolution());
    }

    private void addToHead(int slot, double x) {
        if (headSize == headX.length) {
            headX = Arrays.copyOf(headX, Math.max(32, 4 * headSize));
            headSlots = Arrays.copyOf(headSlots, headX.length);
        }
        headSlots[headSize] = slot;
        headX[headSize++] = x;
    }
}
