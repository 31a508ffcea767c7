package org.bwbwg.internal.comparing;

import java.util.Arrays;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.resampling.BlockLength;
import org.bwbwg.numerics.Text;

/** Rows cut into consecutive blocks of time. Rows of the same time share a block, whatever their group or series. */
public final class TimeBlocks {
    /** Each row's block, from 0. */
    final int[] block;
    private final int count;
    private final double length;

    private TimeBlocks(int[] block, int count, double length) {
        this.block = block;
        this.count = count;
        this.length = length;
    }

    /** Cuts the rows into so many blocks, with equally many distinct times in each. */
    public static TimeBlocks equal(TimedRows rows, int count) {
        int[] block = new int[rows.size()];
        Arrays.setAll(block, i -> (int) ((long) rows.instant[i] * count / rows.instants));
        return new TimeBlocks(block, count, (double) rows.instants / count);
    }

    /**
     * Cuts the rows' clock every so many steps, so that 24 steps of an hour are calendar days. A block without rows is
     * not counted.
     */
    public static TimeBlocks ofSteps(TimedRows rows, int steps) {
        if (steps < 1) {
            throw new BadInputException("block is " + steps + ", but it must be 1 or more: the steps of time in a"
                    + " block. Leave it out to have it chosen.");
        }
        double[] period = Arrays.stream(rows.time).map(time -> Math.floor(time / (steps * rows.step)) + 0.0).toArray();
        double[] distinct = TimedRows.distinct(period);
        int[] block = new int[rows.size()];
        Arrays.setAll(block, i -> Arrays.binarySearch(distinct, period[i]));
        return new TimeBlocks(block, distinct.length, steps);
    }

    /**
     * Returns the number of blocks that the rows' persistence allows: Politis and White's length for the most
     * persistent of the rank of x and the direction's cosine and sine, divided into the record.
     */
    public static double allowed(TimedRows rows) {
        SmoothTerms terms = new SmoothTerms(rows);
        double length = 1;
        for (int term : new int[] {SmoothTerms.LEVEL, SmoothTerms.COSINE, SmoothTerms.SINE}) {
            double[] series = terms.series(term);
            length = Math.max(length, BlockLength.of(series.length, t -> series[t]));
        }
        return rows.instants / length;
    }

    public int count() {
        return count;
    }

    /** Returns the number of steps in a block. */
    public double length() {
        return length;
    }

    /** Returns words such as "52 blocks of 168 steps (7.0 days)". */
    public String describe(TimedRows rows) {
        double hours = length * rows.step / 3600;
        String span = !rows.hasTimestamps() ? ""
                : " (" + (hours < 48 ? Text.plain(hours, 2) + " h" : Text.plain(hours / 24, 2) + " days") + ")";
        return Text.count(count) + (count == 1 ? " block of " : " blocks of ") + Text.count(Math.rint(length))
                + (rows.timed() ? " step" : " row") + (Math.rint(length) == 1 ? "" : "s") + span;
    }
}
