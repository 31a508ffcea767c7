package org.bwbwg.data;

/**
 * The rows left out of a sample, by reason. With weights, each row counts as often as it occurred.
 *
 * @param missing rows without a direction or a magnitude
 * @param calm rows whose magnitude is zero, marked calm, or below the calm threshold
 * @param variable rows whose direction is marked variable
 */
public record Dropped(double missing, double calm, double variable) {
    /** No row left out. */
    public static final Dropped NONE = new Dropped(0, 0, 0);

    /** Returns the number of rows left out for any reason. */
    public double total() {
        return missing + calm + variable;
    }
}
