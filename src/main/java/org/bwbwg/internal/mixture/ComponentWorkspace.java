package org.bwbwg.internal.mixture;

/**
 * What one component of a mixture gives the cells of one sector at a time: each cell's density or probability p, and
 * p's derivatives over p in the level and in log(gamma), as {@link ComponentSectors} defines them.
 */
final class ComponentWorkspace {
    /** A cell's p is {@code factor * exp(exponent)}, which keeps far tails without a logarithm. */
    final double[] exponent;
    /** {@link MixtureWorkspace} turns this into the component's share of the cell. */
    final double[] factor;
    final double[] byLevel;
    final double[] byShape;
    final double[] byLevelTwice;
    final double[] byBoth;
    final double[] byShapeTwice;

    private final LogCells data;
    /** (beta x)^gamma at each distinct magnitude, and its logarithm. */
    private final double[] power;
    private final double[] logPower;

    ComponentWorkspace(LogCells data) {
        this.data = data;
        exponent = new double[data.widest];
        factor = new double[data.widest];
        byLevel = new double[data.widest];
        byShape = new double[data.widest];
        byLevelTwice = new double[data.widest];
        byBoth = new double[data.widest];
        byShapeTwice = new double[data.widest];
        power = new double[data.logs.length];
        logPower = new double[data.logs.length];
    }

    void raise(double scale, double gamma) {
        for (int i = 0; i < power.length; i++) {
            // The ends 0 and infinity get finite stand-ins, whose terms vanish without a NaN.
            double log = data.logs[i] == Double.NEGATIVE_INFINITY ? -1000 : gamma * (data.logs[i] - scale);
            logPower[i] = Math.min(ComponentSectors.MOST_LOG_HAZARD, log);
            power[i] = Math.exp(logPower[i]);
        }
    }

    void setPoints(ComponentSectors sectors, int k, int from, int count) {
        double h = sectors.hazard[k];
        double base = sectors.offset[k] + sectors.level[k];
        for (int i = 0; i < count; i++) {
            int place = data.lower[from + i];
            double v = logPower[place];
            double hazard = h * power[place];
            double level = 1 - hazard;
            double shape = 1 + v * level;
            exponent[i] = base + v - hazard;
            factor[i] = sectors.gamma;
            byLevel[i] = level;
            byShape[i] = shape;
            byLevelTwice[i] = level * level - hazard;
            byBoth[i] = level * shape - hazard * v;
            byShapeTwice[i] = shape * shape + v * (level - hazard * v);
        }
    }

    void setIntervals(ComponentSectors sectors, int k, int from, int count) {
        double h = sectors.hazard[k];
        for (int i = 0; i < count; i++) {
            double v1 = logPower[data.lower[from + i]];
            double v2 = logPower[data.upper[from + i]];
            double low = h * power[data.lower[from + i]];
            double high = h * power[data.upper[from + i]];
            double width = high - low;
            double beyond = width > 50 ? 0 : Math.exp(-width);
            // The series of 1 - exp(-width), where the difference would cancel.
            double inside = width > 2e-3 ? 1 - beyond
                    : width * (1 - width / 2 * (1 - width / 3 * (1 - width / 4 * (1 - width / 5))));
            double inverse = inside > 1e-290 ? 1 / inside : 0;
            double a = low * inverse;
            double b = high * beyond * inverse;
            exponent[i] = sectors.offset[k] - low;
            factor[i] = inside;
            byLevel[i] = b - a;
            byShape[i] = b * v2 - a * v1;
            a *= 1 - low;
            b *= 1 - high;
            byLevelTwice[i] = b - a;
            byBoth[i] = b * v2 - a * v1;
            byShapeTwice[i] = b * v2 * v2 - a * v1 * v1 + byShape[i];
        }
    }
}
