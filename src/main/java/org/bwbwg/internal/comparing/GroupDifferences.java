package org.bwbwg.internal.comparing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bwbwg.fit.Interval;
import org.bwbwg.inference.HomogeneityTest.Figure;
import org.bwbwg.inference.HomogeneityTest.Row;
import org.bwbwg.numerics.Parallel;

/** How each group differs from all the others together, in its mean, its calms and its rose. */
public final class GroupDifferences {
    /** The arcs of a rose that are compared are centred on at most so many sectors. */
    private static final int MOST_ARCS = 36;
    /** The sums of a block: the weight of all rows, that of the calms, the sum of x, and then each sector's weight. */
    private static final int WEIGHT = 0;
    private static final int CALMS = 1;
    private static final int SUM = 2;
    private static final int SQUARES = 3;
    private static final int SECTORS = 4;

    private final TimedRows rows;
    private final TimeBlocks blocks;
    private final boolean independent;
    private final double level;

    private GroupDifferences(TimedRows rows, TimeBlocks blocks, double level) {
        this.rows = rows;
        independent = blocks == null;
        this.blocks = independent ? TimeBlocks.equal(rows, 1) : blocks;
        this.level = level;
    }

    /** Returns a row for each group. The blocks are null for independent rows. */
    public static List<Row> of(TimedRows rows, TimeBlocks blocks, List<String> labels, double level) {
        GroupDifferences differences = new GroupDifferences(rows, blocks, level);
        double[][] all = differences.sums(0, rows.size());
        List<Row> table = new ArrayList<>();
        for (int g = 0; g < rows.groups(); g++) {
            Parallel.checkInterrupt();
            double[][] own = differences.sums(rows.start[g], rows.start[g + 1]);
            double[][] others = new double[all.length][all[0].length];
            for (int b = 0; b < all.length; b++) {
                for (int j = 0; j < all[b].length; j++) {
                    others[b][j] = all[b][j] - own[b][j];
                }
            }
            table.add(differences.row(labels.get(g), own, others));
        }
        return List.copyOf(table);
    }

    /** Returns the number of sectors in an arc: the odd number that comes nearest to a quarter of the circle. */
    public static int arcWidth(int m) {
        return m / 8 * 2 + 1;
    }

    private double[][] sums(int from, int to) {
        double[][] sums = new double[blocks.count()][SECTORS + rows.m];
        for (int i = from; i < to; i++) {
            double[] block = sums[blocks.block[i]];
            block[WEIGHT] += rows.weight[i];
            block[CALMS] += rows.calm[i] ? rows.weight[i] : 0;
            block[SUM] += rows.weight[i] * rows.x[i];
            block[SQUARES] += rows.weight[i] * rows.x[i] * rows.x[i];
            if (rows.sector[i] >= 0) {
                block[SECTORS + rows.sector[i]] += rows.weight[i];
            }
        }
        return sums;
    }

    private Row row(String label, double[][] own, double[][] others) {
        BlockMean mean = mean(own, SUM, SQUARES);
        BlockMean otherMean = mean(others, SUM, SQUARES);
        BlockMean calms = mean(own, CALMS, CALMS);
        BlockMean otherCalms = mean(others, CALMS, CALMS);
        double[] ownUsed = arc(own, 0, rows.m);
        double[] othersUsed = arc(others, 0, rows.m);
        int arcs = Math.min(rows.m, MOST_ARCS);
        int centre = 0;
        double excess = Double.NEGATIVE_INFINITY;
        for (int a = 0; a < arcs; a++) {
            int k = a * rows.m / arcs;
            double difference = share(own, ownUsed, k).mean - share(others, othersUsed, k).mean;
            centre = difference > excess ? k : centre;
            excess = Math.max(difference, excess);
        }
        BlockMean share = share(own, ownUsed, centre);
        BlockMean otherShare = share(others, othersUsed, centre);
        // The arc was chosen for being the highest, so the lower ends hold for all arcs at once, by Bonferroni's bound.
        double joint = Math.max(level, 1 - 2 * (1 - level) / arcs);
        return new Row(label, Arrays.stream(ownUsed).sum(), independent ? Double.NaN : mean.blocks,
                new Figure(mean.mean, mean.interval(level), mean.mean - otherMean.mean,
                        mean.differenceInterval(otherMean, level)),
                new Figure(calms.mean, calms.shareInterval(level), calms.mean - otherCalms.mean,
                        calms.shareDifferenceInterval(otherCalms, level)),
                centre, new Figure(share.mean,
                        new Interval(share.shareInterval(joint).lower(), share.shareInterval(level).upper()), excess,
                        new Interval(share.shareDifferenceInterval(otherShare, joint).lower(),
                                share.shareDifferenceInterval(otherShare, level).upper())));
    }

    private BlockMean mean(double[][] sums, int sum, int squares) {
        return new BlockMean(column(sums, WEIGHT), column(sums, sum), Arrays.stream(column(sums, squares)).sum(),
                independent);
    }

    private BlockMean share(double[][] sums, double[] used, int centre) {
        double[] inside = arc(sums, centre - arcWidth(rows.m) / 2, arcWidth(rows.m));
        return new BlockMean(used, inside, Arrays.stream(inside).sum(), independent);
    }

    private double[] arc(double[][] sums, int first, int width) {
        double[] weights = new double[sums.length];
        for (int b = 0; b < sums.length; b++) {
            for (int k = first; k < first + width; k++) {
                weights[b] += sums[b][SECTORS + Math.floorMod(k, rows.m)];
            }
        }
        return weights;
    }

    private static double[] column(double[][] sums, int index) {
        return Arrays.stream(sums).mapToDouble(block -> block[index]).toArray();
    }
}
