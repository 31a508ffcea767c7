package org.bwbwg.internal.resampling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bwbwg.data.Timeline;

/** Rotates the used rows of each series in time. A row counts as often as its weight says. */
public final class SeriesRotation {
    private final int[] lengths;
    private final int longest;

    /** Takes rows whose weights are whole numbers. */
    public SeriesRotation(Timeline timeline) {
        lengths = new int[timeline.seriesCount()];
        for (int series = 0; series < lengths.length; series++) {
            lengths[series] = (int) IntStream.range(timeline.start(series), timeline.start(series + 1))
                    .filter(i -> timeline.sector(i) >= 0).mapToDouble(timeline::weight).sum();
        }
        longest = Arrays.stream(lengths).max().orElse(0);
    }

    /** Returns the number of rows in the longest series. */
    public int longest() {
        return longest;
    }

    /** Returns a value for each row, rotated by so many rows in the longest series and in proportion in the others. */
    public int[] apply(int[] values, int rows) {
        int[] rotated = new int[values.length];
        int start = 0;
        for (int length : lengths) {
            int by = (int) ((long) rows * length / longest);
            System.arraycopy(values, start + by, rotated, start, length - by);
            System.arraycopy(values, start, rotated, start + length - by, by);
            start += length;
        }
        return rotated;
    }
}
