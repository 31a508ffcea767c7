package org.bwbwg.data;

import org.bwbwg.internal.read.ColumnReader;

/**
 * Directions and speeds from the eastward and northward components of a wind or a current.
 *
 * <pre>{@code
 * WindComponents wind = WindComponents.fromUv(Column.of(u), Column.of(v), false, InputOptions.DEFAULT);
 * Sample sample = Sample.read(wind.columns(), InputOptions.DEFAULT.withUnits(Units.DEGREES).withM(12));
 * }</pre>
 */
public final class WindComponents {
    private final double[] direction;
    private final double[] speed;

    private WindComponents(double[] direction, double[] speed) {
        this.direction = direction;
        this.speed = speed;
    }

    /**
     * Converts components. A row in which either is missing gets neither a direction nor a speed.
     *
     * @param u the component towards the east
     * @param v the component towards the north
     * @param towards false for the direction from which the flow comes, as for winds; true for that to which it goes
     * @param options gives the missing markers, and the first row's number
     */
    public static WindComponents fromUv(Column u, Column v, boolean towards, InputOptions options) {
        Columns.requireSameLength("u", u, "v", v);
        double[] east = ColumnReader.finiteValues("u", u.raw(), options.settings());
        double[] north = ColumnReader.finiteValues("v", v.raw(), options.settings());
        double sign = towards ? 1 : -1;
        double[] direction = new double[east.length];
        double[] speed = new double[east.length];
        for (int row = 0; row < east.length; row++) {
            speed[row] = Math.hypot(east[row], north[row]);
            double degrees = Math.toDegrees(Math.atan2(sign * east[row], sign * north[row]));
            direction[row] = speed[row] == 0 ? Double.NaN : (degrees < 0 ? degrees + 360 : degrees + 0.0) % 360;
        }
        return new WindComponents(direction, speed);
    }

    /** Returns the directions in degrees clockwise from north, from 0 up to 360. A calm has none, and gets NaN. */
    public double[] direction() {
        return direction.clone();
    }

    /** Returns the speeds, in the units of the components. */
    public double[] speed() {
        return speed.clone();
    }

    /** Returns the directions and speeds as columns, to be read with {@link Units#DEGREES}. */
    public Columns columns() {
        return Columns.of(Column.of(direction), Column.of(speed));
    }
}
