package org.bwbwg.internal.directions;

/** Finds the sector in which a figure, such as the mean or the frequency, is largest. */
public final class Peak {
    private Peak() {
    }

    /** Returns where the largest value is, or -1 if all are equal. NaN is passed over. */
    public static int of(double[] values) {
        int peak = -1;
        boolean level = true;
        for (int k = 0; k < values.length; k++) {
            level &= Math.abs(values[k] / values[0] - 1) < 1e-12;
            if (!Double.isNaN(values[k]) && (peak < 0 || values[k] > values[peak])) {
                peak = k;
            }
        }
        return level ? -1 : peak;
    }
}
