package org.bwbwg.internal.summary;

import java.util.Arrays;
import org.bwbwg.internal.read.StateReader;
import org.bwbwg.internal.read.StateWriter;
import org.bwbwg.numerics.KeyIndex;

/** The exact count of each class in one slot. */
final class Classes implements MagnitudeTable {
    private final KeyIndex ends = new KeyIndex();
    /** A class's key holds the numbers of its two ends. */
    private final KeyIndex classes = new KeyIndex();
    private double[] weights = new double[16];

    @Override
    public void add(double x, double upper, double weight) {
        long from = ends.add(Double.doubleToRawLongBits(x));
        int id = classes.add(from << Integer.SIZE | ends.add(Double.doubleToRawLongBits(upper)));
        weights = id < weights.length ? weights : Arrays.copyOf(weights, 2 * id);
        weights[id] += weight;
    }

    @Override
    public void merge(MagnitudeTable other) {
        Classes more = (Classes) other;
        for (int id = 0; id < more.capacity(); id++) {
            add(more.lower(id), more.upper(id), more.weights[id]);
        }
    }

    @Override
    public MagnitudeTable blank() {
        return new Classes();
    }

    @Override
    public int capacity() {
        return classes.size();
    }

    @Override
    public double emit(CellList cells) {
        Integer[] order = new Integer[capacity()];
        Arrays.setAll(order, id -> id);
        Arrays.sort(order, (a, b) -> lower(a) == lower(b) ? Double.compare(upper(a), upper(b))
                : Double.compare(lower(a), lower(b)));
        double total = 0;
        for (int id : order) {
            cells.add(lower(id), upper(id), weights[id]);
            total += weights[id];
        }
        return total;
    }

    @Override
    public double coarseness() {
        return 0;
    }

    @Override
    public void write(StateWriter out) {
        out.put(capacity());
        for (int id = 0; id < capacity(); id++) {
            out.put(lower(id));
            out.put(upper(id));
            out.put(weights[id]);
        }
    }

    @Override
    public void read(StateReader in) {
        for (int left = in.length(); left > 0; left--) {
            double from = in.amount();
            double to = in.number();
            in.require(to > from);
            add(from, to, in.amount());
        }
    }

    private double lower(int id) {
        return Double.longBitsToDouble(ends.key((int) (classes.key(id) >>> Integer.SIZE)));
    }

    private double upper(int id) {
        return Double.longBitsToDouble(ends.key((int) classes.key(id)));
    }
}
