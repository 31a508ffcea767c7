package org.bwbwg.data;

import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/** The rules that make a row usable, leave it out or refuse it. Threads may share one. */
final class RowReader {
    /** A magnitude this little below a threshold was meant to equal it, and lost that in single precision. */
    static final double NOISE = 2e-7;
    private static final double MAX_WEIGHT = 1e100;
    private static final double MAX_STEPS = 1e12;

    private final InputOptions options;
    private final ColumnReader direction;
    private final ColumnReader x;
    private final ColumnReader weights;
    private final ColumnReader upper;
    /** The least and the greatest magnitude of a usable row. */
    private final double least;
    private final double most;

    RowReader(Columns columns, InputOptions options) {
        if (columns.upper() != null && options.resolution() > 0) {
            throw new BadInputException("resolution and x_upper both say which interval a row stands for."
                    + " Pass x_upper for classes, or resolution for rounded values.");
        }
        this.options = options;
        direction = ColumnReader.directions(columns.direction(), options);
        x = ColumnReader.numbers("x", columns.x(), options);
        weights = ColumnReader.numbers("weights", columns.weights(), options.withoutMarkers());
        upper = ColumnReader.numbers("x_upper", columns.upper(), options);
        least = Math.max(upper == null ? Double.MIN_VALUE : 0, options.calm() * (1 - NOISE));
        most = options.resolution() > 0 ? Math.min(Double.MAX_VALUE, options.resolution() * MAX_STEPS)
                : Double.MAX_VALUE;
    }

    ColumnReader direction() {
        return direction;
    }

    ColumnReader x() {
        return x;
    }

    Batch batch(int capacity) {
        return new Batch(capacity, upper != null, weights != null);
    }

    /** Reads {@code count} rows. The columns' first row has the position {@code offset} among all. */
    void read(int from, int count, Batch batch, Evidence evidence, long offset) {
        Parallel.checkInterrupt();
        direction.read(from, count, batch.direction, evidence.direction, offset);
        x.read(from, count, batch.x, evidence.x, offset);
        if (weights != null) {
            weights.read(from, count, batch.weight, evidence.weights, offset);
        }
        if (upper != null) {
            upper.read(from, count, batch.upper, evidence.upper, offset);
        }
        boolean plain = weights == null && upper == null;
        for (int i = 0; i < count; i++) {
            double angle = batch.direction[i];
            int reason = plain && batch.x[i] >= least && batch.x[i] <= most && !Double.isNaN(angle) ? 0
                    : reason(batch, i, from + i, offset);
            batch.slot[i] = reason < 0 ? reason : evidence.coding.slot(direction, from + i, offset, angle);
        }
    }

    /** Returns why a row is left out, or 0 if it is usable. A calm row needs no direction, and none is checked. */
    private int reason(Batch batch, int i, int row, long offset) {
        double value = batch.x[i];
        Meaning size = x.meaning(row, value);
        Meaning way = direction.meaning(row, batch.direction[i]);
        if (weights != null && weigh(batch, i, row, offset, size == Meaning.MISSING) == 0) {
            return Batch.ABSENT;
        }
        if (size == Meaning.UNKNOWN) {
            throw x.notANumber(row, offset);
        }
        if (value < 0 || value == Double.POSITIVE_INFINITY) {
            throw x.refuse(row, offset, ", but a magnitude cannot be " + (value < 0 ? "negative" : "infinite")
                    + ". If it marks a missing value, pass missing=" + Text.plain(value) + ".");
        }
        if (size == Meaning.CALM || way == Meaning.CALM || upper == null && value < least) {
            return Batch.CALM;
        }
        if (size == Meaning.MISSING) {
            return Batch.MISSING;
        }
        if (value > most) {
            throw x.refuse(row, offset, ", beside which resolution=" + Text.plain(options.resolution())
                    + " is lost in rounding. Leave resolution out, or pass the value in missing=.");
        }
        int reason = upper == null ? 0 : classReason(batch, i, row, offset);
        if (reason == 0 && (way == Meaning.MISSING || way == Meaning.VARIABLE)) {
            return way == Meaning.MISSING ? Batch.NO_DIRECTION : Batch.VARIABLE;
        }
        return reason;
    }

    private double weigh(Batch batch, int i, int row, long offset, boolean blank) {
        if (blank && weights.meaning(row, batch.weight[i]) == Meaning.MISSING) {
            batch.weight[i] = 1;
        }
        if (!(batch.weight[i] >= 0 && batch.weight[i] <= MAX_WEIGHT)) {
            throw weights.refuse(row, offset, ", but a weight says how often a row occurred: a number from 0 to 1e100,"
                    + " neither negative, missing nor infinite. Give a row that never occurred the weight 0.");
        }
        return batch.weight[i];
    }

    private int classReason(Batch batch, int i, int row, long offset) {
        double end = batch.upper[i];
        // Turns -0.0 into 0.0, so that equal classes have equal bits.
        batch.x[i] += 0.0;
        if (Double.isNaN(end)) {
            if (upper.meaning(row, end) != Meaning.MISSING) {
                throw upper.notANumber(row, offset);
            }
            return Batch.OPEN;
        }
        if (end <= batch.x[i]) {
            throw upper.refuse(row, offset, ", but a class must end above its start, and x is " + x.show(row)
                    + " there. The last class may end at infinity.");
        }
        if (end <= options.calm() * (1 + NOISE)) {
            return Batch.CALM;
        }
        if (batch.x[i] < least) {
            throw x.refuse(row, offset, " and x_upper has " + upper.show(row) + ", so calm="
                    + Text.plain(options.calm()) + " falls inside that class. If its count leaves out the calms, begin"
                    + " the class at " + Text.plain(options.calm()) + "; otherwise pass a class's edge as calm.");
        }
        return 0;
    }
}
