package org.bwbwg.internal.resampling;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Summary;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Text;

/** Draws a sample's rows again, singly or in blocks. Threads share it. */
public final class Resampler {
    /** A summary is worth making where the exact table has this many times its cells. */
    private static final int WORTH_SUMMARY = 8;

    private final Sample sample;
    private final int block;
    private final double[] weights;
    /** The rows as columns if each resample is to be summarised, and otherwise null. */
    private final Columns columns;

    public Resampler(Fit fit, Sample sample, int block) {
        this.sample = sample;
        this.block = block;
        weights = new double[sample.size()];
        Arrays.setAll(weights, sample::weight);
        if (block == 1 && fit.nobs() < fit.estimate().parameterCount()) {
            throw new BadInputException("weights add up to " + Text.plain(fit.nobs()) + ", too few rows to"
                    + " resample. Give how often each row occurred, not its share.");
        }
        boolean summarise = sample.exactCells().size() > WORTH_SUMMARY * sample.tally().cells().size()
                && 2 * fit.estimate().largestShape() < sample.tally().accurateShape();
        columns = summarise ? Columns.of(Column.of(each(sample::sector)), Column.of(each(sample::lower))) : null;
    }

    private double[] each(IntToDoubleFunction value) {
        double[] values = new double[sample.size()];
        Arrays.setAll(values, value);
        return values;
    }

    /** Returns the number of rows that the resampling treats as separate draws. */
    public double units() {
        return block == 1 ? sample.tally().cells().total() : sample.size();
    }

    public Cells draw(SplittableRandom random) {
        double[] drawn = block == 1 && sample.weighted() ? occurrences(random) : blocks(random);
        if (columns == null) {
            return sample.cells(drawn);
        }
        Cells all = sample.tally().cells();
        InputOptions options = InputOptions.DEFAULT.withM(all.m());
        return new Summary(all.truncation() > 0 ? options.withCalm(all.truncation()) : options)
                .add(new Columns(columns.direction(), columns.x(), Column.of(drawn), null)).tally().cells();
    }

    /** Draws as many rows as the weights stand for. */
    private double[] occurrences(SplittableRandom random) {
        double draws = Math.rint(units());
        double[] counts = Multinomial.draw(draws, weights, random);
        Arrays.setAll(counts, i -> counts[i] * (units() / draws));
        return counts;
    }

    /** Draws blocks that start anywhere and wrap round the end, so that every row is as likely as any other. */
    private double[] blocks(SplittableRandom random) {
        int n = weights.length;
        double[] drawn = new double[n];
        for (int left = n; left > 0; left -= block) {
            int row = random.nextInt(n);
            for (int i = Math.min(block, left); i > 0; i--) {
                drawn[row] += weights[row];
                row = row + 1 == n ? 0 : row + 1;
            }
        }
        return drawn;
    }
}
