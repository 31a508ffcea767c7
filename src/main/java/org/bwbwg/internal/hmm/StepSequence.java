package org.bwbwg.internal.hmm;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Timeline;
import org.bwbwg.internal.message.BadInputException;

/**
 * A record as the recursions read it: for each row in time, a symbol and the gap since the row before. A symbol is a
 * cell of a table, a calm or a blank. Rows that share a cell share its factor, which is worked out once.
 */
final class StepSequence {
    /** The rows in one stretch of an excerpt. */
    private static final int STRETCH = 500;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    final Cells cells;
    final int[] symbol;
    /** Each row's place in {@link #gaps}. */
    final int[] gap;
    /** The distinct numbers of steps between rows: first {@link MarkovChain#START}, then 1, then any others. */
    final long[] gaps;
    /** How often each symbol occurs. */
    final int[] counts;

    private StepSequence(Cells cells, int[] symbol, int[] gap, long[] gaps) {
        this.cells = cells;
        this.symbol = symbol;
        this.gap = gap;
        this.gaps = gaps;
        counts = new int[cells.size() + 2];
        for (int each : symbol) {
            counts[each]++;
        }
    }

    /** Reads the used and the calm rows. The others are gaps, which is all that a likelihood needs of them. */
    static StepSequence observed(Sample sample) {
        return read(sample, false);
    }

    /** Reads every position of the sample's timeline. */
    static StepSequence complete(Sample sample) {
        return read(sample, true);
    }

    private static StepSequence read(Sample sample, boolean blanks) {
        requireUnweighted(sample);
        Timeline timeline = sample.timeline();
        Cells cells = sample.exactCells();
        Map<Long, Integer> places = new LinkedHashMap<>();
        places.put(MarkovChain.START, 0);
        places.put(1L, 1);
        int[] symbol = new int[timeline.size()];
        int[] gap = new int[symbol.length];
        int size = 0;
        for (int series = 0; series < timeline.seriesCount(); series++) {
            long previous = -1;
            for (int i = timeline.start(series); i < timeline.start(series + 1); i++) {
                int used = timeline.used(i);
                boolean calm = timeline.kind(i) == Timeline.Kind.CALM;
                if (used >= 0 || calm || blanks) {
                    long steps = previous < 0 ? MarkovChain.START : timeline.step(i) - previous;
                    gap[size] = steps == 1 ? 1 : places.computeIfAbsent(steps, absent -> places.size());
                    symbol[size++] = used < 0 ? cells.size() + (calm ? 0 : 1)
                            : find(cells, sample.sector(used), sample.lower(used), sample.upper(used));
                    previous = timeline.step(i);
                }
            }
        }
        return new StepSequence(cells, Arrays.copyOf(symbol, size), Arrays.copyOf(gap, size),
                places.keySet().stream().mapToLong(Long::longValue).toArray());
    }

    static void requireUnweighted(Sample sample) {
        if (sample.weighted()) {
            throw new BadInputException("weights cannot be used with fit_bwbwg_hmm, since each row is one step in time"
                    + " and a count of rows has no place in that order. Give the rows one by one, or use"
                    + " fit_bwbwg_mixture for a table of counts.");
        }
    }

    int size() {
        return symbol.length;
    }

    /** Returns the symbol of a calm. That of a blank follows it. */
    int calm() {
        return cells.size();
    }

    boolean hasCalms() {
        return counts[calm()] > 0;
    }

    /** Returns each cell's sector. */
    int[] sectors() {
        int[] sectors = new int[cells.size()];
        for (int k = 0; k < cells.m(); k++) {
            Arrays.fill(sectors, cells.start(k), cells.start(k + 1), k);
        }
        return sectors;
    }

    /** Returns the same rows as cells of a coarser table, which may have fewer sectors. */
    StepSequence on(Cells classes) {
        if (classes == cells) {
            return this;
        }
        int[] sectors = sectors();
        double width = (double) classes.m() / cells.m();
        int[] coarse = new int[size()];
        for (int t = 0; t < coarse.length; t++) {
            int cell = symbol[t];
            if (cell >= calm()) {
                coarse[t] = cell - calm() + classes.size();
            } else {
                // A sector that straddles two coarse ones deals its rows out to both, by an evenly spread sequence.
                double within = 0.999 * (t * GOLDEN % 1 - 0.5);
                int sector = (int) ((sectors[cell] + within) * width + 0.5) % classes.m();
                coarse[t] = find(classes, sector, cells.typical(cell), Double.POSITIVE_INFINITY);
            }
        }
        return new StepSequence(classes, coarse, gap, gaps);
    }

    /** Returns at most so many rows, in stretches that are spread evenly over the record. Each is a series. */
    StepSequence excerpt(int most) {
        if (size() <= most) {
            return this;
        }
        int stretches = most / STRETCH;
        int[] someSymbols = new int[stretches * STRETCH];
        int[] someGaps = new int[someSymbols.length];
        for (int i = 0; i < stretches; i++) {
            int from = (int) ((long) i * (size() - STRETCH) / (stretches - 1));
            System.arraycopy(symbol, from, someSymbols, i * STRETCH, STRETCH);
            System.arraycopy(gap, from + 1, someGaps, i * STRETCH + 1, STRETCH - 1);
        }
        return new StepSequence(cells, someSymbols, someGaps, gaps);
    }

    /** Returns the last cell of a sector that does not come after these ends, or else its first. */
    private static int find(Cells cells, int sector, double lower, double upper) {
        int low = cells.start(sector);
        for (int high = cells.start(sector + 1) - 1; low < high;) {
            int middle = (low + high + 1) >>> 1;
            if (cells.lower(middle) < lower || cells.lower(middle) == lower && cells.upper(middle) <= upper) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
