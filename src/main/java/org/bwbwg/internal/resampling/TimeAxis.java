package org.bwbwg.internal.resampling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.bwbwg.data.Timeline;

/**
 * The rows of a timeline laid along one axis of steps, on which a block is a run of consecutive steps. A long gap is
 * shortened, and series are set apart, by just so much that no block reaches across.
 *
 * @param positions the timeline's positions, in the order of their places
 * @param places the place of each on the axis, ascending
 * @param length the length of the axis. It is a circle, so that every row is in equally many blocks
 */
record TimeAxis(int[] positions, long[] places, long length) {
    /** Series share blocks of time only if the period holds this many blocks. */
    private static final int FEWEST_SHARED_BLOCKS = 20;

    /**
     * Lays out rows for blocks of so many steps. Stations that were measured over the same period see the same weather,
     * so there a block holds the rows of all of them, as long as enough blocks are left.
     */
    static TimeAxis forBlocks(Timeline timeline, int block) {
        if (timeline.seriesCount() > 1 && timeline.hasTimestamps()) {
            TimeAxis shared = byClock(timeline, block);
            if (shared.occupied() >= (long) FEWEST_SHARED_BLOCKS * block) {
                return shared;
            }
        }
        return bySeries(timeline, block);
    }

    /** Lays the series one after another, with no more than {@code apart} steps between neighbouring rows. */
    static TimeAxis bySeries(Timeline timeline, int apart) {
        int[] positions = withMagnitude(timeline);
        long[] places = new long[positions.length];
        for (int i = 1; i < places.length; i++) {
            boolean joined = timeline.series(positions[i]) == timeline.series(positions[i - 1]);
            long steps = joined ? timeline.step(positions[i]) - timeline.step(positions[i - 1]) : apart;
            places[i] = places[i - 1] + Math.min(apart, steps);
        }
        return new TimeAxis(positions, places, places[places.length - 1] + (timeline.seriesCount() > 1 ? apart : 1));
    }

    private static TimeAxis byClock(Timeline timeline, int apart) {
        double[] times = new double[timeline.size()];
        Arrays.setAll(times, i -> timeline.time(timeline.series(i), timeline.step(i)));
        int[] positions = Arrays.stream(withMagnitude(timeline)).boxed()
                .sorted(Comparator.comparingDouble(i -> times[i])).mapToInt(Integer::intValue).toArray();
        long[] places = new long[positions.length];
        long before = 0;
        for (int i = 1; i < places.length; i++) {
            long step = Math.round((times[positions[i]] - times[positions[0]]) / timeline.stepSeconds());
            places[i] = places[i - 1] + Math.min(apart, step - before);
            before = step;
        }
        return new TimeAxis(positions, places, places[places.length - 1] + apart);
    }

    private static int[] withMagnitude(Timeline timeline) {
        return IntStream.range(0, timeline.size()).filter(i -> timeline.kind(i) != Timeline.Kind.MISSING).toArray();
    }

    /** Returns the number of steps that hold a row. */
    long occupied() {
        return IntStream.range(0, places.length).filter(i -> i == 0 || places[i] > places[i - 1]).count();
    }

    /** Returns the index of the first row at or after a place. */
    int firstFrom(long place) {
        int low = 0;
        for (int high = places.length; low < high;) {
            int middle = (low + high) >>> 1;
            if (places[middle] < place) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
