package org.bwbwg.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.summary.RowAccumulator;
import org.bwbwg.internal.summary.SortedRows;
import org.bwbwg.internal.timeline.AllRows;
import org.bwbwg.internal.timeline.TimeGridFinder;

/**
 * Rows in groups, such as stations or months, read once and with one coding of the directions for all. A group's tally
 * is worked out when it is asked for, and threads may ask at once.
 */
public final class Groups {
    private final AllRows rows;
    private final InputOptions options;
    /** The rows of group g are {@code order[start[g]]} up to {@code order[start[g + 1]]}. */
    private final int[] order;
    private final int[] start;

    private Groups(AllRows rows, InputOptions options, int[] order, int[] start) {
        this.options = options;
        this.rows = rows;
        this.order = order;
        this.start = start;
    }

    /**
     * Reads columns whose rows belong to groups. A row that breaks a rule is refused here, whatever its group.
     *
     * @param group each row's group, from 0 to {@code groups - 1}
     */
    public static Groups read(Columns columns, int[] group, int groups, InputOptions options) {
        if (group.length != columns.size() || groups < 0) {
            throw new BadInputException("by has " + group.length + " rows in " + groups + " groups, but x has "
                    + columns.size() + " rows. They must have the same length, one value for each row.");
        }
        int[] start = new int[groups + 1];
        for (int row = 0; row < group.length; row++) {
            if (group[row] < 0 || group[row] >= groups) {
                throw new BadInputException("by has the group " + group[row] + " in " + options.settings().row(row)
                        + ", but the " + groups + " groups are numbered from 0.");
            }
            start[group[row] + 1]++;
        }
        Arrays.parallelPrefix(start, Integer::sum);
        int[] all = new int[group.length];
        Arrays.setAll(all, row -> row);
        return new Groups(columns.readAll(options.settings()), options, SortedRows.byKey(all, group, groups), start);
    }

    /** Returns the number of groups. */
    public int size() {
        return start.length - 1;
    }

    /** Returns the warnings about the directions of all groups together, which no group's tally repeats. */
    public List<Notice> notices() {
        return rows.notices();
    }

    /** Returns the rows left out of a group. */
    public Dropped dropped(int group) {
        AllRows own = rows.select(rows(group));
        TimeGridFinder.find(own, new ArrayList<>());
        RowAccumulator accumulator = own.emptyAccumulator();
        for (int row = 0; row < own.size(); row++) {
            if (own.batch().slot[row] < 0) {
                accumulator.add(own.batch(), row, own.batch().slot[row], own.position(row));
            }
        }
        return accumulator.dropped();
    }

    /**
     * Returns what a group's fit needs.
     *
     * @throws NoFitException if the group has no usable row
     */
    public Tally tally(int group) {
        return sample(group).tally();
    }

    /**
     * Returns a group's own rows, with their times and series. {@link Sample#row} counts within {@link #rows}.
     *
     * @throws NoFitException if the group has no usable row
     */
    public Sample sample(int group) {
        return new Sample(rows.select(rows(group)), options);
    }

    /** Returns where a group's rows stand among all the rows given, in ascending order. */
    public int[] rows(int group) {
        return Arrays.copyOfRange(order, start[group], start[group + 1]);
    }
}
