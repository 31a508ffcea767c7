package org.bwbwg.inference;

import java.util.Arrays;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Text;

/**
 * A turbine's power at each wind speed: linear between the points, and 0 below the first and above the last. Immutable.
 *
 * <pre>{@code
 * PowerCurve kilowatts = PowerCurve.of(new double[] {3, 8, 13, 25}, new double[] {0, 700, 2000, 2000});
 * }</pre>
 */
public final class PowerCurve {
    private static final int MOST_POINTS = 10_000;
    /** In m/s. Some published curves go on at a power of 0 as far as 100. */
    private static final double HIGHEST_SPEED = 100;
    private static final String LAYOUT = " Its first column is the speed in m/s, and its second the power.";

    private final double[] speeds;
    private final double[] powers;

    private PowerCurve(double[] speeds, double[] powers) {
        this.speeds = speeds;
        this.powers = powers;
    }

    /**
     * Makes a curve from its points.
     *
     * @param speeds in m/s, rising from 0 or more to at most 100
     * @param powers in any unit, 0 or more and not all 0
     * @throws IllegalArgumentException if they are not so, or are fewer than 2 or more than 10,000
     */
    public static PowerCurve of(double[] speeds, double[] powers) {
        PowerCurve curve = new PowerCurve(speeds.clone(), powers.clone());
        if (speeds.length != powers.length) {
            throw refusal(speeds.length + " speeds and " + powers.length + " powers, but it needs as many of each.");
        }
        if (speeds.length < 2 || speeds.length > MOST_POINTS) {
            throw refusal(Text.count(speeds.length) + (speeds.length == 1 ? " point" : " points")
                    + ", but it needs from 2 to " + Text.count(MOST_POINTS) + ".");
        }
        for (int i = 0; i < speeds.length; i++) {
            curve.check(i);
        }
        if (curve.ratedPower() == 0) {
            throw refusal("a power of 0 at every speed." + LAYOUT);
        }
        return curve;
    }

    /** Returns the speeds of the points, in m/s. */
    public double[] speeds() {
        return speeds.clone();
    }

    /** Returns the powers of the points. */
    public double[] powers() {
        return powers.clone();
    }

    /** Returns the highest power, on which a capacity factor is based. */
    public double ratedPower() {
        return Arrays.stream(powers).max().orElseThrow();
    }

    private void check(int i) {
        String speed = Text.plain(speeds[i]);
        if (Double.isNaN(speeds[i]) || Double.isNaN(powers[i])) {
            throw refusal("a missing " + (Double.isNaN(speeds[i]) ? "speed at the power " + Text.plain(powers[i])
                    : "power at the speed " + speed) + ". Fill it in, or remove that row.");
        }
        if (speeds[i] < 0 || speeds[i] > HIGHEST_SPEED) {
            throw refusal("the speed " + speed + ", but speeds must be from 0 to " + Text.plain(HIGHEST_SPEED) + "."
                    + LAYOUT);
        }
        if (i > 0 && speeds[i] <= speeds[i - 1]) {
            throw refusal("the speed " + speed + " after " + Text.plain(speeds[i - 1]) + ", but speeds must rise."
                    + (speeds[i] == speeds[i - 1] ? " For a jump use two close speeds; above the last speed the power"
                            + " is 0 anyway." : " Sort it by speed.") + LAYOUT);
        }
        if (powers[i] < 0 || Double.isInfinite(powers[i])) {
            throw refusal("the power " + Text.plain(powers[i]) + " at the speed " + speed + ", but power must be finite"
                    + " and 0 or more. Gross energy leaves out what a turbine consumes.");
        }
    }

    private static BadInputException refusal(String what) {
        return new BadInputException("power_curve has " + what);
    }
}
