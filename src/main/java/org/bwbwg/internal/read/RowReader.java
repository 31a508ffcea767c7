package org.bwbwg.internal.read;

import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/** The rules that make a row usable, leave it out or refuse it. Threads may share one. */
public final class RowReader {
    /** A magnitude this little below a threshold was meant to equal it, and lost that in single precision. */
    public static final double NOISE = 2e-7;
    /** Whole knots written as m/s with one decimal miss their steps by up to a tenth of a step. */
    public static final double SECOND_ROUNDING = 0.15;
    /** A threshold this share of a step above a step was meant to equal it, as 1.5433 is 3 times 0.514. */
    private static final double SAME_STEP = 0.005;
    private static final double MAX_WEIGHT = 1e100;
    private static final double MAX_STEPS = 1e12;

    private final Settings options;
    private final ColumnReader direction;
    private final ColumnReader x;
    private final ColumnReader weights;
    private final ColumnReader upper;
    /** The least and the greatest magnitude of a usable row. */
    private final double least;
    private final double most;

    /** Takes the columns of a data set; {@code weightColumn} and {@code upperColumn} may be null. */
    public RowReader(RawColumn directionColumn, RawColumn xColumn, RawColumn weightColumn, RawColumn upperColumn,
            Settings options) {
        if (upperColumn != null && options.resolution() > 0) {
            throw new BadInputException("resolution and x_upper both say which interval a row stands for."
                    + " Pass x_upper for classes, or resolution for rounded values.");
        }
        this.options = options;
        direction = ColumnReader.directions(directionColumn, options);
        x = ColumnReader.numbers("x", xColumn, options);
        weights = ColumnReader.numbers("weights", weightColumn, options.withoutMarkers());
        upper = ColumnReader.numbers("x_upper", upperColumn, options);
        least = Math.max(upper == null ? Double.MIN_VALUE : 0, lowestUsable(options));
        most = options.resolution() > 0 ? Math.min(Double.MAX_VALUE, options.resolution() * MAX_STEPS)
                : Double.MAX_VALUE;
    }

    /** Returns the number of the first step of rounded values that reaches the calm threshold. */
    public static double firstStep(Settings options) {
        return Math.ceil(options.calm() / options.resolution() - SAME_STEP);
    }

    /** A step that reaches the threshold is usable as a whole, also where a second rounding wrote it a little lower. */
    private static double lowestUsable(Settings options) {
        double lowest = options.calm() * (1 - NOISE);
        return options.resolution() == 0 || firstStep(options) < 1 ? lowest
                : Math.min(lowest, (firstStep(options) - SECOND_ROUNDING) * options.resolution());
    }

    public int size() {
        return x.entries().length;
    }

    /** Returns a row's direction if the row is usable, and otherwise NaN. It is for unweighted points. */
    public double usableDirection(int row) {
        return x.value(row) >= least ? direction.value(row) : Double.NaN;
    }

    /** Returns a row's magnitude, which is 0 for a calm without a number, or NaN. */
    public double magnitude(int row) {
        double value = x.value(row);
        return Double.isNaN(value) && x.meaning(row, value) == ValueKind.CALM ? 0 : value;
    }

    public ColumnReader direction() {
        return direction;
    }

    public ColumnReader x() {
        return x;
    }

    public Batch batch(int capacity) {
        return new Batch(capacity, upper != null, weights != null);
    }

    /** Reads {@code count} rows. The columns' first row has the position {@code offset} among all. */
    public void read(int from, int count, Batch batch, ColumnFormats formats, long offset) {
        Parallel.checkInterrupt();
        direction.read(from, count, batch.direction, formats.direction, offset);
        x.read(from, count, batch.x, formats.x, offset);
        if (weights != null) {
            weights.read(from, count, batch.weight, formats.weights, offset);
        }
        if (upper != null) {
            upper.read(from, count, batch.upper, formats.upper, offset);
        }
        boolean plain = weights == null && upper == null;
        for (int i = 0; i < count; i++) {
            double angle = batch.direction[i];
            int reason = plain && batch.x[i] >= least && batch.x[i] <= most && !Double.isNaN(angle) ? 0
                    : reason(batch, i, from + i, offset);
            batch.slot[i] = reason < 0 ? reason : formats.coding.slot(direction, from + i, offset, angle);
        }
    }

    /** Returns why a row is left out, or 0 if it is usable. A calm row needs no direction, and none is checked. */
    private int reason(Batch batch, int i, int row, long offset) {
        double value = batch.x[i];
        ValueKind size = x.meaning(row, value);
        ValueKind way = direction.meaning(row, batch.direction[i]);
        if (weights != null && weigh(batch, i, row, offset, size == ValueKind.MISSING) == 0) {
            return Batch.ABSENT;
        }
        if (size == ValueKind.UNKNOWN) {
            throw x.notANumber(row, offset);
        }
        if (value < 0 || value == Double.POSITIVE_INFINITY) {
            throw x.refuse(row, offset, ", but a magnitude cannot be " + (value < 0 ? "negative" : "infinite")
                    + "." + adviceOnBadMagnitude(row));
        }
        if (size == ValueKind.CALM || way == ValueKind.CALM || upper == null && value < least) {
            return Batch.CALM;
        }
        if (size == ValueKind.MISSING) {
            return Batch.MISSING;
        }
        if (value > most) {
            throw x.refuse(row, offset, ", beside which resolution=" + Text.plain(options.resolution())
                    + " is lost in rounding. Leave resolution out, or pass the value in missing=.");
        }
        int reason = upper == null ? 0 : classReason(batch, i, row, offset);
        if (reason == 0 && (way == ValueKind.MISSING || way == ValueKind.VARIABLE)) {
            return way == ValueKind.MISSING ? Batch.NO_DIRECTION : Batch.VARIABLE;
        }
        return reason;
    }

    private String adviceOnBadMagnitude(int row) {
        String advice = x.markerAdvice(row, other -> other < 0 || other == Double.POSITIVE_INFINITY);
        return !advice.isEmpty() ? advice : " If x is a component u or v, from_uv gives the direction and the speed."
                + " If these are a sensor's readings near zero, set them to 0, which counts as calm.";
    }

    private double weigh(Batch batch, int i, int row, long offset, boolean blank) {
        if (blank && weights.meaning(row, batch.weight[i]) == ValueKind.MISSING) {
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
            if (upper.meaning(row, end) != ValueKind.MISSING) {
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
