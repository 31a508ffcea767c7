package org.bwbwg.internal.summary;

import java.util.Arrays;
import org.bwbwg.data.Dropped;
import org.bwbwg.internal.read.Batch;
import org.bwbwg.internal.read.ColumnReader;
import org.bwbwg.internal.read.FirstOccurrence;
import org.bwbwg.internal.read.RowReader;
import org.bwbwg.internal.read.Settings;
import org.bwbwg.internal.read.StateReader;
import org.bwbwg.internal.read.StateWriter;
import org.bwbwg.internal.text.Compass;
import org.bwbwg.numerics.Text;

/** Accounts for every row: the usable ones in a table for each slot, and the others by their reason. */
public final class RowAccumulator {
    private static final int HEAD = 2048;

    private final Settings options;
    private final boolean classes;
    private final Extremes extremes = new Extremes();
    /** By reason: missing, calm, variable. */
    private final double[] leftOut = new double[3];
    private MagnitudeTable[] tables = new MagnitudeTable[Compass.POINTS];
    /** The usable magnitudes of rows whose direction is missing or variable. */
    private final MagnitudeTable undirected;
    private final Extremes undirectedExtremes = new Extremes();
    private double largestCalm;
    /** The weighted sums of x, its square and its cube over the calm rows that have a number. */
    private final double[] calmPowers = new double[3];
    private FirstOccurrence openClass;
    /** Whether any row has a weight other than 1. */
    private boolean weighted;
    private int[] headSlots = {};
    private double[] headX = {};
    private int headSize;

    public RowAccumulator(Settings options, boolean classes) {
        this.options = options;
        this.classes = classes;
        undirected = newTable();
    }

    public boolean classes() {
        return classes;
    }

    /** Adds the first {@code count} rows of a batch, the first of which has the position {@code offset}. */
    public void add(Batch batch, int count, long offset) {
        for (int i = 0; i < count; i++) {
            add(batch, i, batch.slot[i], offset + i);
        }
    }

    /** Adds one row of a batch. */
    public void add(Batch batch, int i, int slot, long row) {
        weighted |= batch.weight(i) != 1;
        if (slot >= 0) {
            double x = batch.x[i];
            table(slot).add(x, batch.upper(i), batch.weight(i));
            extremes.add(x, row);
            if (keepsRows()) {
                addToHead(slot, classes ? batch.typical(i) : x);
            }
        } else if (slot == Batch.OPEN) {
            leftOut[0] += batch.weight(i);
            openClass = openClass == null ? new FirstOccurrence(Text.plain(batch.x[i]), row) : openClass;
        } else if (slot == Batch.NO_DIRECTION || slot == Batch.VARIABLE) {
            leftOut[slot == Batch.VARIABLE ? 2 : 0] += batch.weight(i);
            undirected.add(batch.x[i], batch.upper(i), batch.weight(i));
            undirectedExtremes.add(batch.x[i], row);
        } else if (slot != Batch.ABSENT) {
            if (slot == Batch.CALM && batch.typical(i) > 0) {
                addCalm(batch.typical(i), batch.weight(i));
            }
            leftOut[-1 - slot] += batch.weight(i);
        }
    }

    /** Tells whether usable rows are still being kept in order, so that each must come here. */
    public boolean keepsRows() {
        return headSize < HEAD;
    }

    /** Returns a fast path that suits the points so far. */
    FastPath fastPath(int slots, ColumnReader x) {
        int known = Math.min(slots, tables.length);
        boolean exact = true;
        for (MagnitudeTable table : tables) {
            if (table != null) {
                table.compact();
                exact &= table.coarseness() == 0;
            }
        }
        if (!exact && x.holdsNumbers()) {
            return new BinningPath(tables, known, extremes, x.markers());
        }
        return new CountingPath(known);
    }

    /** Adds later rows, whose slots are renumbered by {@code slots} unless that is null. */
    public void merge(RowAccumulator later, int[] slots, long offset) {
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
        undirectedExtremes.merge(later.undirectedExtremes, offset);
        Arrays.setAll(calmPowers, power -> calmPowers[power] + later.calmPowers[power]);
        largestCalm = Math.max(largestCalm, later.largestCalm);
        extremes.merge(later.extremes, offset);
        openClass = FirstOccurrence.first(openClass, later.openClass, offset);
        weighted |= later.weighted;
    }

    /** Returns an empty accumulator for more rows with the same slots. */
    public RowAccumulator blank() {
        RowAccumulator blank = new RowAccumulator(options, classes);
        blank.tables = new MagnitudeTable[tables.length];
        for (int slot = 0; slot < tables.length; slot++) {
            blank.tables[slot] = tables[slot] == null ? null : tables[slot].blank();
        }
        return blank;
    }

    public Dropped dropped() {
        return new Dropped(leftOut[0], leftOut[1], leftOut[2]);
    }

    public boolean hasRows() {
        return headSize > 0;
    }

    /** Tells whether any row has a weight other than 1. */
    public boolean weighted() {
        return weighted;
    }

    /** Returns the first class without an upper end, or null. */
    public FirstOccurrence openClass() {
        return openClass;
    }

    /** Returns the extremes of the usable rows. */
    public Extremes extremes() {
        return extremes;
    }

    /** Returns the extremes of all the usable magnitudes, with or without a direction. */
    public Extremes allExtremes() {
        Extremes all = new Extremes();
        all.merge(extremes, 0);
        all.merge(undirectedExtremes, 0);
        return all;
    }

    /** Returns the largest magnitude that was left out as below the calm threshold, or 0. */
    public double largestCalm() {
        return largestCalm;
    }

    /** Returns the mean of x, its square and its cube over the calm rows as they were recorded. */
    public double[] calmMoments() {
        return Arrays.stream(calmPowers).map(sum -> sum == 0 ? 0 : sum / leftOut[1]).toArray();
    }

    /** Returns the usable rows by sector, given each slot's sector (null for the same). */
    public Tabulation tabulate(int m, int[] sectorOfSlot) {
        return tabulate(bySector(m, sectorOfSlot));
    }

    /** Returns the rows that have a usable magnitude but no direction. */
    public Tabulation undirected() {
        return tabulate(new MagnitudeTable[] {undirected});
    }

    /** Returns the first usable rows with their sectors, or none if some weight is not 1. */
    public Batch head(int[] sectorOfSlot) {
        int[] sectors = Arrays.copyOf(headSlots, weighted ? 0 : headSize);
        for (int i = 0; sectorOfSlot != null && i < sectors.length; i++) {
            sectors[i] = sectorOfSlot[sectors[i]];
        }
        // Rows are only ever appended to the array, so it can be shared.
        return new Batch(sectors, headX);
    }

    private Tabulation tabulate(MagnitudeTable[] bySector) {
        int capacity = 0;
        double coarseness = 0;
        for (MagnitudeTable table : bySector) {
            if (table != null) {
                table.compact();
                capacity += table.capacity();
                coarseness = Math.max(coarseness, table.coarseness());
            }
        }
        CellList list = new CellList(bySector.length, capacity, classes || options.resolution() > 0, truncation());
        for (MagnitudeTable table : bySector) {
            list.endSector(table == null ? 0 : table.emit(list));
        }
        return new Tabulation(list.finish(), coarseness);
    }

    public void write(StateWriter out) {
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
        undirectedExtremes.write(out);
        out.put(largestCalm);
        Arrays.stream(calmPowers).forEach(out::put);
    }

    public void read(StateReader in, int slots, int format) {
        for (int reason = 0; reason < leftOut.length; reason++) {
            leftOut[reason] = in.amount();
        }
        weighted = in.whole(1) == 1;
        openClass = in.occurrence();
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
            undirectedExtremes.read(in);
            largestCalm = in.amount();
            Arrays.setAll(calmPowers, power -> in.number());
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
        if (Math.abs(least / step - Math.rint(least / step)) <= RowReader.SECOND_ROUNDING) {
            emptySteps = Math.rint(least / step) - RowReader.firstStep(options);
        }
        // The step at 0 holds calms, however low the threshold.
        emptySteps = Math.max(0, Math.min(emptySteps, Math.ceil(least / step - 1.01)));
        return Math.max(0, least - step * emptySteps - step / 2);
    }

    private MagnitudeTable[] bySector(int m, int[] sectorOfSlot) {
        MagnitudeTable[] bySector = new MagnitudeTable[m];
        boolean[] copied = new boolean[m];
        for (int slot = 0; slot < tables.length; slot++) {
            if (tables[slot] == null) {
                continue;
            }
            int sector = sectorOfSlot == null ? slot : sectorOfSlot[slot];
            MagnitudeTable first = bySector[sector];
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

    MagnitudeTable table(int slot) {
        if (slot >= tables.length) {
            tables = Arrays.copyOf(tables, 2 * slot);
        }
        if (tables[slot] == null) {
            tables[slot] = newTable();
        }
        return tables[slot];
    }

    private void addCalm(double x, double weight) {
        largestCalm = x < options.calm() ? Math.max(largestCalm, x) : largestCalm;
        calmPowers[0] += weight * x;
        calmPowers[1] += weight * x * x;
        calmPowers[2] += weight * x * x * x;
    }

    private MagnitudeTable newTable() {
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

    /**
     * Rows as a table.
     *
     * @param coarseness the largest ratio of a bin's half-width to its centre, or 0 if the cells are exact
     */
    public record Tabulation(CellArrays cells, double coarseness) {
    }
}
