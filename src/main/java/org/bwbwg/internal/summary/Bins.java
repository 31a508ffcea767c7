package org.bwbwg.internal.summary;

import java.util.Arrays;
import org.bwbwg.internal.read.StateReader;
import org.bwbwg.internal.read.StateWriter;
import org.bwbwg.numerics.KeyIndex;
import org.bwbwg.numerics.Quadrature;

/**
 * The magnitudes of one slot, in memory that does not grow with the rows.
 *
 * <p>A bin holds the values whose bits agree but for the last {@code shift}. The shift starts at 0, where a bin is one
 * exact value, and rises to the smallest that leaves at most 256 bins or four bits of mantissa. So it depends on the
 * values alone, not on their order. A wider bin keeps the weighted sums of t^0 to t^5, where t runs from -1 to 1 across
 * it. Rounded values, which stand for intervals, are always kept exactly.
 */
public final class Bins implements MagnitudeTable {
    public static final int POWERS = 6;
    private static final int MAX_BINS = 256;
    private static final int MANTISSA = 52;
    private static final int MAX_SHIFT = MANTISSA - 4;

    private final double resolution;
    private int shift;
    private KeyIndex index = new KeyIndex();
    /** One weight a bin while the shift is 0, and then the power sums. */
    private double[] sums = new double[16];

    /** Starts a table of points, or of values that were rounded to a positive {@code resolution}. */
    public Bins(double resolution) {
        this.resolution = resolution;
    }

    @Override
    public void add(double x, double upper, double weight) {
        long bits = Double.doubleToRawLongBits(x);
        int bin = index.find(bits >>> shift);
        if (bin < 0) {
            put(bits, weight);
            // Letting the bins overflow for a while raises the shift in a few long steps, not in many short ones.
            if (index.size() >= 2 * MAX_BINS) {
                compact();
            }
        } else if (shift == 0) {
            sums[bin] += weight;
        } else {
            addPowers(sums, bin * POWERS, position(bits, shift), weight);
        }
    }

    @Override
    public void merge(MagnitudeTable other) {
        Bins more = (Bins) other;
        if (more.shift > shift) {
            coarsen(more.shift);
        }
        absorb(more.index, more.sums, more.shift);
        compact();
    }

    @Override
    public MagnitudeTable blank() {
        // More rows can only raise the shift, so starting from this one changes no bin and saves raising it again.
        Bins blank = new Bins(resolution);
        blank.shift = shift;
        return blank;
    }

    @Override
    public int capacity() {
        return index.size() * (shift == 0 ? 1 : Quadrature.MAX_POINTS);
    }

    @Override
    public double emit(CellList cells) {
        Quadrature rule = shift == 0 ? null : new Quadrature();
        double total = 0;
        for (long key : index.sortedKeys()) {
            int at = index.find(key) * width();
            double start = Double.longBitsToDouble(key << shift);
            total += sums[at];
            if (rule == null) {
                cells.add(start - resolution / 2, start + resolution / 2, sums[at]);
                continue;
            }
            double half = Double.longBitsToDouble(2 * key + 1 << shift - 1) - start;
            double last = Double.longBitsToDouble((key + 1 << shift) - 1);
            int points = rule.solve(sums, at);
            for (int j = 0; j < points; j++) {
                double x = Math.max(Double.MIN_VALUE, Math.min(last, start + half * (1 + rule.node(j))));
                cells.add(x, x, rule.weight(j));
            }
        }
        return total;
    }

    @Override
    public double coarseness() {
        return shift == 0 ? 0 : Math.scalb(1.0, shift - 1 - MANTISSA);
    }

    @Override
    public void write(StateWriter out) {
        compact();
        out.put(shift);
        out.put(index.size());
        for (int bin = 0; bin < index.size(); bin++) {
            out.put(Double.longBitsToDouble(index.key(bin) << shift));
            for (int p = 0; p < width(); p++) {
                out.put(sums[bin * width() + p]);
            }
        }
    }

    @Override
    public void read(StateReader in) {
        shift = in.whole(resolution > 0 ? 0 : MAX_SHIFT);
        for (int left = in.length(); left > 0; left--) {
            int at = open(Double.doubleToRawLongBits(in.amount() + 0.0) >>> shift) * width();
            for (int p = 0; p < width(); p++) {
                sums[at + p] = p == 0 ? in.amount() : in.number();
                in.require(sums[at] > 0 && Math.abs(sums[at + p]) <= 2 * sums[at]);
            }
        }
    }

    public int shift() {
        return shift;
    }

    public long middleKey() {
        return index.sortedKeys()[index.size() / 2];
    }

    /** Adds a run of adjacent bins, no wider than this table's, whose sums begin with bin {@code from} of an array. */
    public void addRun(long firstKey, int count, int narrower, double[] values, int from) {
        double[] scratch = new double[POWERS];
        for (int bin = 0; bin < count; bin++) {
            if (values[(from + bin) * POWERS] > 0) {
                System.arraycopy(values, (from + bin) * POWERS, scratch, 0, POWERS);
                putBin(firstKey + bin, narrower, scratch);
            }
        }
        compact();
    }

    /**
     * Returns where a value lies in its bin, from -1 to 1, given the bits below its key as the highest of a word. They
     * become the mantissa of a number from 2 to 4.
     */
    public static double position(long remainder) {
        return Double.longBitsToDouble(remainder >>> Long.SIZE - MANTISSA | 1L << 62) - 3;
    }

    private static double position(long bits, int shift) {
        return position(bits << Long.SIZE - shift);
    }

    private int width() {
        return shift == 0 ? 1 : POWERS;
    }

    private int open(long key) {
        int bin = index.add(key);
        if ((bin + 1) * width() > sums.length) {
            sums = Arrays.copyOf(sums, Math.max(16, 2 * bin) * width());
        }
        return bin;
    }

    private void put(long bits, double weight) {
        int bin = open(bits >>> shift);
        if (shift == 0) {
            sums[bin] += weight;
        } else {
            addPowers(sums, bin * POWERS, position(bits, shift), weight);
        }
    }

    public static void addPowers(double[] to, int at, double t, double weight) {
        double square = t * t;
        double first = weight * t;
        double second = weight * square;
        double third = first * square;
        to[at + 5] += third * square;
        to[at] += weight;
        to[at + 1] += first;
        to[at + 2] += second;
        to[at + 3] += third;
        to[at + 4] += second * square;
    }

    @Override
    public void compact() {
        if (index.size() <= MAX_BINS || shift == MAX_SHIFT || resolution > 0) {
            return;
        }
        // If too many bins are left even without the bits that make sorting slow, those bits need not be looked at.
        int more = Math.min(index.bitsBeyondBitmap(), MAX_SHIFT - shift);
        long[] keys = more == index.bitsBeyondBitmap() ? index.sortedPrefixes(more) : null;
        if (keys == null || keys.length <= MAX_BINS) {
            more = 0;
            keys = index.sortedKeys();
        }
        // Two neighbours fall into one bin once the highest bit in which they differ is shifted out.
        int[] joined = new int[Long.SIZE + 1];
        for (int i = 1; i < keys.length; i++) {
            joined[more + Long.SIZE - Long.numberOfLeadingZeros(keys[i] ^ keys[i - 1])]++;
        }
        for (int bins = keys.length; bins > MAX_BINS && shift + more < MAX_SHIFT; bins -= joined[more]) {
            more++;
        }
        coarsen(shift + more);
    }

    private void coarsen(int wider) {
        KeyIndex oldIndex = index;
        double[] oldSums = sums;
        int oldShift = shift;
        shift = wider;
        index = new KeyIndex(MAX_BINS);
        sums = new double[oldIndex.size() * POWERS];
        absorb(oldIndex, oldSums, oldShift);
    }

    /** Adds bins that are no wider than this table's. */
    private void absorb(KeyIndex keys, double[] values, int narrower) {
        double[] scratch = new double[POWERS];
        for (int bin = 0; bin < keys.size(); bin++) {
            if (narrower == 0) {
                put(keys.key(bin), values[bin]);
            } else {
                System.arraycopy(values, bin * POWERS, scratch, 0, POWERS);
                putBin(keys.key(bin), narrower, scratch);
            }
        }
    }

    /** Adds the power sums of a bin that is no wider than this table's, overwriting them. */
    private void putBin(long key, int narrower, double[] powers) {
        long bits = key << narrower;
        if (narrower < shift) {
            // In the wider bin t becomes centre + scale t. Pascal's triangle expands its powers.
            double scale = 1.0 / (1L << shift - narrower);
            double centre = position(bits, shift) + scale;
            double factor = 1;
            for (int p = 1; p < POWERS; p++) {
                factor *= scale;
                powers[p] *= factor;
            }
            for (int pass = 1; pass < POWERS; pass++) {
                for (int p = POWERS - 1; p >= pass; p--) {
                    powers[p] += centre * powers[p - 1];
                }
            }
        }
        int at = open(bits >>> shift) * POWERS;
        for (int p = 0; p < POWERS; p++) {
            sums[at + p] += powers[p];
        }
    }
}
