package org.bwbwg.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bwbwg.data.Directions;
import org.bwbwg.data.Groups;
import org.bwbwg.data.NoFitException;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Interval;
import org.bwbwg.internal.comparing.GroupDifferences;
import org.bwbwg.internal.comparing.HomogeneityReport;
import org.bwbwg.internal.comparing.ScoreTest;
import org.bwbwg.internal.comparing.TimeBlocks;
import org.bwbwg.internal.comparing.TimedRows;
import org.bwbwg.internal.estimation.WaldInterval;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Text;

/**
 * The test that groups of rows, such as seasons or stations, share one joint law of direction and magnitude. It allows
 * for serial correlation, whether the groups follow each other, interleave or were measured at the same times.
 *
 * <pre>{@code
 * Groups stations = Groups.read(columns.withTime(time), station, 2, options);
 * HomogeneityTest test = HomogeneityTest.of(stations, List.of("EWR", "JFK"));
 * Interval faster = test.table().get(1).mean().differenceInterval();
 * }</pre>
 */
public final class HomogeneityTest {
    private static final int MOST_GROUPS = 500;
    private static final int MOST_BLOCKS = 200;
    private static final int MOST_BLOCKS_GIVEN = 2000;
    /** Blocks are this many times Politis and White's length. Longer ones lose power, and shorter ones the level. */
    private static final double STRETCH = 1.15;
    /** With fewer blocks than this the test comes with a warning, and with fewer than the next it has no p-value. */
    private static final int FEW = 15;
    private static final int FEWEST = 8;
    private static final double FEWEST_IN_A_GROUP = 3;
    private static final double FEWEST_COUNTED = 20;

    private final ScoreTest test;
    private final List<Row> table;
    private final Directions directions;
    private final String method;
    private final double level;
    private final List<Notice> notices;

    /**
     * A figure of one group's rows, beside that of all other groups together. An interval is NaN for a group that lies
     * in fewer than two blocks.
     *
     * @param value the group's own
     * @param interval its confidence interval
     * @param difference the group's less the others'
     * @param differenceInterval the confidence interval of that
     */
    public record Figure(double value, Interval interval, double difference, Interval differenceInterval) {
    }

    /**
     * How one group differs from the others.
     *
     * @param group its label
     * @param nobs the rows that have a direction and are not calm
     * @param blocks how many blocks of time its rows are worth; NaN for a table of counts
     * @param mean the mean of x, calms included
     * @param calmShare the share of calms among the rows that have a magnitude
     * @param roseSector the centre of the arc, about a quarter of the circle, in which its rose most exceeds the
     *     others'
     * @param roseShare the share of its directions in that arc; the intervals allow for the arc having been chosen
     */
    public record Row(String group, double nobs, double blocks, Figure mean, Figure calmShare, int roseSector,
            Figure roseShare) {
    }

    private HomogeneityTest(Groups groups, List<String> labels, double level, Integer block) {
        WaldInterval.tail(level);
        this.level = level;
        List<Notice> found = new ArrayList<>(groups.notices());
        List<Sample> samples = samples(groups, labels, found);
        int[][] positions = IntStream.range(0, groups.size()).mapToObj(groups::rows).toArray(int[][]::new);
        TimedRows rows = new TimedRows(samples, (g, row) -> positions[g][row]);
        directions = samples.get(0).directions();
        if (block == null && rows.counts()) {
            test = ScoreTest.independent(rows);
            table = GroupDifferences.of(rows, null, labels, level);
            method = "score test for independent counts";
            found.add(new Notice(Notice.Category.FIT, "The rows have weights and no time, so they were taken as counts"
                    + " of independent readings. If the readings were hours or minutes apart, the p-value is far too"
                    + " small: pass the readings themselves, with time=."
                    + (table.stream().anyMatch(row -> row.nobs < FEWEST_COUNTED) ? " Some groups are also too small"
                            + " for the chi-squared law." : "")));
        } else {
            double allowed = TimeBlocks.allowed(rows);
            TimeBlocks blocks = block == null ? TimeBlocks.equal(rows, blockCount(allowed)) : given(rows, block);
            test = blocks.count() < FEWEST ? ScoreTest.NONE : ScoreTest.inBlocks(rows, blocks);
            table = GroupDifferences.of(rows, blocks, labels, level);
            method = "score test over " + blocks.describe(rows) + (rows.timed() ? "" : ", in the order given");
            judge(blocks, allowed, rows, found);
        }
        notices = List.copyOf(found);
    }

    /**
     * Tests the groups, with blocks chosen from the rows and intervals at 95%. Without a column of times, the rows
     * must be in time order.
     *
     * @param labels a name for each group
     */
    public static HomogeneityTest of(Groups groups, List<String> labels) {
        return of(groups, labels, 0.95);
    }

    /** As {@link #of(Groups, List)}, with intervals at another level. */
    public static HomogeneityTest of(Groups groups, List<String> labels, double level) {
        return new HomogeneityTest(groups, labels, level, null);
    }

    /** As {@link #of(Groups, List, double)}, with blocks of so many steps of time, or rows if there are no times. */
    public static HomogeneityTest of(Groups groups, List<String> labels, double level, int block) {
        return new HomogeneityTest(groups, labels, level, block);
    }

    private static List<Sample> samples(Groups groups, List<String> labels, List<Notice> notices) {
        if (groups.size() < 2 || groups.size() > MOST_GROUPS) {
            throw new BadInputException("by gives " + Text.count(groups.size()) + (groups.size() == 1 ? " group"
                    : " groups") + ", but the test compares from 2 to " + MOST_GROUPS + ". Give a key that says to"
                    + " which season, station or other group each row belongs.");
        }
        if (labels.size() != groups.size()) {
            throw new BadInputException("There are " + labels.size() + " labels for " + groups.size() + " groups.");
        }
        List<Sample> samples = new ArrayList<>();
        List<Notice> own = new ArrayList<>();
        for (int g = 0; g < groups.size(); g++) {
            try {
                samples.add(groups.sample(g));
            } catch (NoFitException empty) {
                throw new NoFitException("The group \"" + labels.get(g) + "\" cannot be compared, so leave its rows"
                        + " out. " + empty.getMessage());
            }
            own.addAll(HomogeneityReport.ofRows(labels.get(g), samples.get(g).tally()));
        }
        notices.addAll(HomogeneityReport.firstFew(own));
        return samples;
    }

    private static int blockCount(double allowed) {
        return (int) Math.max(1, Math.min(MOST_BLOCKS, allowed / STRETCH));
    }

    private static TimeBlocks given(TimedRows rows, int block) {
        TimeBlocks blocks = TimeBlocks.ofSteps(rows, block);
        if (blocks.count() > MOST_BLOCKS_GIVEN) {
            throw new BadInputException("block is " + block + ", which gives " + Text.count(blocks.count())
                    + " blocks, but the limit is " + Text.count(MOST_BLOCKS_GIVEN) + ". So many gain nothing: give a"
                    + " longer block, or leave it out.");
        }
        return blocks;
    }

    private void judge(TimeBlocks blocks, double allowed, TimedRows rows, List<Notice> found) {
        String remedy = rows.timed() ? " Use a longer record." : " Use a longer record, and check that the rows are in"
                + " time order or pass time=.";
        String few = "There are too few blocks of time: the rows give only " + blocks.describe(rows) + ", so ";
        List<String> brief = table.stream().filter(row -> row.blocks < FEWEST_IN_A_GROUP).map(Row::group).toList();
        String message = null;
        if (blocks.count() < FEWEST) {
            message = few + "there is no p-value; the test needs " + FEWEST + "." + remedy;
        } else if (Double.isNaN(test.statistic())) {
            message = "The groups' rows do not differ in any block, so there is no p-value. Check that they are not"
                    + " copies of each other.";
        } else if (blocks.count() < FEW) {
            message = few + "the p-value and the intervals are rough, and only a large difference can show." + remedy;
        } else if (blocks.count() > 2 * allowed) {
            message = "block is " + Text.count(blocks.length()) + ", but these rows persist for longer, so the p-value"
                    + " and the intervals may be too small. Leave block out to have it chosen.";
        } else if (!brief.isEmpty()) {
            message = "There are too few blocks of time in " + HomogeneityReport.named(brief) + ": less than "
                    + Text.plain(FEWEST_IN_A_GROUP) + " of the " + blocks.describe(rows) + ". The test can hardly see a"
                    + " difference there, and those intervals are wide or missing. Join groups, or use a longer"
                    + " record.";
        }
        if (message != null) {
            found.add(new Notice(Notice.Category.FIT, message));
        }
    }

    /** Returns the statistic, which follows a chi-squared law if the groups are alike; NaN with too few blocks. */
    public double statistic() {
        return test.statistic();
    }

    /** Returns the degrees of freedom of that law. They are estimated, and at most 11 for each group but one. */
    public double df() {
        return test.df();
    }

    /** Returns the probability of so large a statistic if the groups share one law. */
    public double pValue() {
        return test.pValue();
    }

    /** Says what was done, with the number and length of the blocks. */
    public String method() {
        return method;
    }

    /** Returns a row for each group. */
    public List<Row> table() {
        return table;
    }

    /** Returns the sectors in the user's terms. */
    public Directions directions() {
        return directions;
    }

    /** Returns the warnings about the input and about too few blocks. */
    public List<Notice> notices() {
        return notices;
    }

    @Override
    public String toString() {
        return HomogeneityReport.of(this, level);
    }
}
