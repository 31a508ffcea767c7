package org.bwbwg.internal.resampling;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Summary;
import org.bwbwg.data.Timeline;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Text;

/**
 * Draws a sample's rows again, singly or in the circular blocks of Politis and Romano (1992). Calms and rows without a
 * direction are drawn too, since a climate depends on their shares. Threads share it.
 */
public final class Resampler {
    /** The number of {@link Resample#counts()}. */
    public static final int COUNTS = 4;

    /** A summary is worth making where the exact table has this many times its cells. */
    private static final int WORTH_SUMMARY = 8;

    private final Sample sample;
    private final int block;
    private final double[] weights;
    /** The rows as columns if each resample is to be summarised, and otherwise null. */
    private final Columns columns;
    /** Null where single rows are drawn. */
    private final TimeAxis axis;
    /** By row of the axis, its index among the usable rows or -1. */
    private final int[] used;
    private final double undirectedMean;

    /**
     * One resample.
     *
     * @param cells its usable rows
     * @param counts the numbers of a {@link Replicate}, in its order
     */
    public record Resample(Cells cells, double[] counts) {
    }

    /** Prepares to draw blocks of so many steps; 1 draws single rows. */
    public Resampler(Fit fit, Sample sample, int block) {
        this.sample = sample;
        this.block = block;
        weights = each(sample::weight);
        if (block == 1 && fit.nobs() < fit.estimate().parameterCount()) {
            throw new BadInputException("weights add up to " + Text.plain(fit.nobs()) + ", too few rows to"
                    + " resample. Give how often each row occurred, not its share.");
        }
        boolean summarise = sample.exactCells().size() > WORTH_SUMMARY * sample.tally().cells().size()
                && 2 * fit.estimate().largestShape() < sample.tally().accurateShape();
        columns = summarise ? Columns.of(Column.of(each(sample::sector)), Column.of(each(sample::lower))) : null;
        axis = block == 1 ? null : TimeAxis.forBlocks(sample.timeline(), block);
        used = block == 1 ? null : Arrays.stream(axis.positions()).map(sample.timeline()::used).toArray();
        Cells undirected = sample.tally().undirected();
        undirectedMean = IntStream.range(0, undirected.size())
                .mapToDouble(i -> undirected.weight(i) * undirected.typical(i)).sum() / undirected.total();
    }

    private double[] each(IntToDoubleFunction value) {
        double[] values = new double[sample.size()];
        Arrays.setAll(values, value);
        return values;
    }

    /** Returns the number of rows, or of steps in time, that the resampling draws from. */
    public double units() {
        return block == 1 ? sample.tally().cells().total() : axis.occupied();
    }

    /** Draws one resample. */
    public Resample draw(SplittableRandom random) {
        double[] counts = new double[COUNTS];
        double[] drawn = block == 1 ? singleRows(random, counts) : blocks(random, counts);
        counts[3] = counts[2] > 0 && undirectedMean > 0 ? counts[3] / counts[2] / undirectedMean : 1;
        return new Resample(tabulate(drawn), counts);
    }

    private Cells tabulate(double[] drawn) {
        if (columns == null) {
            return sample.cellsWithWeights(drawn);
        }
        Cells all = sample.tally().cells();
        InputOptions options = InputOptions.DEFAULT.withM(all.m());
        return new Summary(all.truncation() > 0 ? options.withCalm(all.truncation()) : options)
                .add(new Columns(columns.direction(), columns.x(), Column.of(drawn), null)).tally().cells();
    }

    /**
     * Draws as many usable rows as there are, and then the shares of the kinds of row, which are independent of them.
     */
    private double[] singleRows(SplittableRandom random, double[] counts) {
        double[] drawn = sample.weighted() ? occurrences(weights, random) : new double[weights.length];
        for (int left = sample.weighted() ? 0 : drawn.length; left > 0; left--) {
            drawn[random.nextInt(drawn.length)]++;
        }
        Cells undirected = sample.tally().undirected();
        double[] kinds = new double[2 + undirected.size()];
        Arrays.setAll(kinds, i -> i < 2 ? 0 : undirected.weight(i - 2));
        kinds[0] = units();
        kinds[1] = sample.tally().dropped().calm();
        kinds = occurrences(kinds, random);
        System.arraycopy(kinds, 0, counts, 0, 2);
        for (int i = 0; i < undirected.size(); i++) {
            counts[2] += kinds[2 + i];
            counts[3] += kinds[2 + i] * undirected.typical(i);
        }
        return drawn;
    }

    /** Draws as many rows as the weights stand for. */
    private static double[] occurrences(double[] weights, SplittableRandom random) {
        double total = Arrays.stream(weights).sum();
        double draws = Math.rint(total);
        double[] counts = Multinomial.draw(draws, weights, random);
        Arrays.setAll(counts, i -> counts[i] * (total / draws));
        return counts;
    }

    /** Draws blocks that start anywhere and wrap round the end, so that every row is as likely as any other. */
    private double[] blocks(SplittableRandom random, double[] counts) {
        double[] drawn = new double[weights.length];
        long length = axis.length();
        for (long left = length; left > 0; left -= block) {
            long from = length <= Integer.MAX_VALUE ? random.nextInt((int) length) : random.nextLong(length);
            long to = from + Math.min(block, left);
            take(axis.firstFrom(from), axis.firstFrom(to), drawn, counts);
            take(0, axis.firstFrom(to - length), drawn, counts);
        }
        return drawn;
    }

    private void take(int from, int to, double[] drawn, double[] counts) {
        Timeline timeline = sample.timeline();
        for (int i = from; i < to; i++) {
            int position = axis.positions()[i];
            if (used[i] >= 0) {
                drawn[used[i]] += weights[used[i]];
                counts[0] += weights[used[i]];
            } else if (timeline.kind(position) == Timeline.Kind.CALM) {
                counts[1] += timeline.weight(position);
            } else {
                counts[2] += timeline.weight(position);
                counts[3] += timeline.weight(position) * timeline.x(position);
            }
        }
    }
}
