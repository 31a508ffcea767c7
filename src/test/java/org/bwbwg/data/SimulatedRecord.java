package org.bwbwg.data;

import java.util.List;
import java.util.SplittableRandom;

/**
 * A sound station's record: a wind whose components are Gaussian autoregressions about a mean, written down as one of
 * many kinds of instrument would. Some are steady trade winds, and some have calm nights.
 */
record SimulatedRecord(double[] direction, double[] x, InputOptions options, String description) {
    private static final double[] CORRELATIONS = {0, 0.5, 0.8, 0.9, 0.95, 0.98, 0.99, 0.99};
    private static final int[] ROWS = {100, 400, 2000, 2000, 8760, 8760, 30_000};
    /** The mean wind in standard deviations of a component. */
    private static final double[] STEADINESS = {0, 0.5, 1, 2, 4, 6};
    private static final double[] DEGREES = {90, 45, 45, 22.5, 10, 1, 0};
    private static final double[] STEPS = {0, 0.01, 0.1, 0.514444, 1};
    private static final double[] THRESHOLDS = {0, 0, 0.5, 1.5};
    /** The units of x: mostly m/s, but also km/h and cm/s, in which 99 and 99.9 are ordinary values. */
    private static final double[] SCALES = {1, 1, 1, 3.6, 15};

    static SimulatedRecord draw(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double correlation = pick(random, CORRELATIONS);
        int rows = ROWS[random.nextInt(ROWS.length)];
        double steadiness = pick(random, STEADINESS);
        double degrees = pick(random, DEGREES);
        double step = pick(random, STEPS);
        double threshold = pick(random, THRESHOLDS);
        double scale = pick(random, SCALES);
        int day = List.of(0, 0, 0, 24, 144).get(random.nextInt(5));
        double bearing = random.nextDouble(2 * Math.PI);
        double spread = random.nextDouble(2, 8) / Math.hypot(1.25, steadiness);
        double[] direction = new double[rows];
        double[] x = new double[rows];
        double u = random.nextGaussian();
        double v = random.nextGaussian();
        for (int i = 0; i < rows; i++) {
            u = correlation * u + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
            v = correlation * v + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
            double angle = Math.toDegrees(bearing + Math.atan2(v, u + steadiness) + 2 * Math.PI) % 360;
            double speed = spread * Math.hypot(u + steadiness, v)
                    * (day == 0 ? 1 : Math.max(0.02, 0.5 + Math.sin(2 * Math.PI * i / day)));
            x[i] = speed < threshold ? 0 : round(scale * speed, step);
            direction[i] = x[i] == 0 ? 0 : round(angle, degrees);
        }
        InputOptions options = Fixtures.DEGREES.withM(degrees > 10 ? (int) (360 / degrees) : 12);
        return new SimulatedRecord(direction, x, step > 0 && random.nextBoolean() ? options.withResolution(step)
                : options, "seed " + seed + ": " + rows + " rows, correlation " + correlation + ", steadiness "
                        + steadiness + ", steps " + degrees + " and " + step + ", day " + day);
    }

    Columns columns() {
        return Columns.of(Column.of(direction), Column.of(x));
    }

    /** Returns the warnings that say that something is wrong with the record itself. */
    List<String> alarms() {
        Summary summary = new Summary(options).add(columns());
        return summary.hasUsableRows() ? alarms(summary.tally()) : List.of();
    }

    /** Many calms, and directions in a narrow arc, are facts of such records that are rightly remarked on. */
    static List<String> alarms(Tally tally) {
        return tally.notices().stream().map(Notice::message).filter(message -> !message.contains("were left out")
                && !message.startsWith("All directions lie") && !message.contains("unequal numbers")).toList();
    }

    private static double pick(SplittableRandom random, double[] values) {
        return values[random.nextInt(values.length)];
    }

    private static double round(double value, double step) {
        return step == 0 ? value : Math.rint(value / step) * step;
    }
}
