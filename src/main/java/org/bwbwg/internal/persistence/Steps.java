package org.bwbwg.internal.persistence;

import java.util.Arrays;
import org.bwbwg.data.Timeline;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Text;

/** Every step of a record from the first row of each series to its last, with a row or without. */
public final class Steps {
    /** The first step of each series, and then the number of steps. */
    final int[] starts;
    /** The first position of each series in the timeline, and then the number of positions. */
    final int[] firstPositions;
    private final Timeline timeline;
    private final int[] positions;

    /** Lays out the steps, or refuses if they are too many. */
    Steps(Timeline timeline) {
        this.timeline = timeline;
        int count = timeline.seriesCount();
        starts = new int[count + 1];
        firstPositions = new int[count + 1];
        Arrays.setAll(firstPositions, timeline::start);
        double total = 0;
        for (int series = 0; series < count; series++) {
            boolean empty = firstPositions[series + 1] == firstPositions[series];
            total += empty ? 0 : timeline.step(firstPositions[series + 1] - 1) + 1;
            starts[series + 1] = (int) total;
        }
        if (total > Math.max(SeriesModel.MOST_ROWS, timeline.size())) {
            throw new BadInputException("The record spans " + Text.count(total) + " steps with its gaps, but at most "
                    + Text.count(SeriesModel.MOST_ROWS) + " can be filled. If a time is mistyped, mend it. To leave a"
                    + " long gap open, give the parts before and after it different values of series=.");
        }
        positions = new int[starts[count]];
        Arrays.fill(positions, -1);
        for (int i = 0; i < timeline.size(); i++) {
            positions[starts[timeline.series(i)] + (int) timeline.step(i)] = i;
        }
    }

    /** Returns the number of steps. */
    public int size() {
        return positions.length;
    }

    /** Returns the position in the timeline of a step's row, or -1 if it has none. */
    public int position(int step) {
        return positions[step];
    }

    /** Returns the series of a step. */
    public int series(int step) {
        int low = 0;
        for (int high = starts.length - 2; low < high;) {
            int middle = (low + high + 1) >>> 1;
            if (starts[middle] <= step) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** Returns the time of each step, as {@link Timeline#time} does. */
    public double[] times() {
        double[] times = new double[size()];
        Arrays.setAll(times, step -> timeline.time(series(step), step - starts[series(step)]));
        return times;
    }

    /** Returns values, given for each position, at the steps of one series, with NaN where there is no row. */
    double[] spread(int series, double[] values) {
        return Arrays.stream(positions, starts[series], starts[series + 1])
                .mapToDouble(i -> i < 0 ? Double.NaN : values[i]).toArray();
    }
}
