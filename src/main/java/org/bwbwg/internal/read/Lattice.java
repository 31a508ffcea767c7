package org.bwbwg.internal.read;

import java.util.List;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Units;
import org.bwbwg.numerics.Text;

/**
 * The coarsest set of equal steps from north on which a column's angles lie.
 *
 * @param steps how many steps make the circle
 * @param stride the angles are all a multiple of this many steps apart; above 1, they are offset from north
 * @param phase how many steps the first angle of each stride lies past the centre of sector 0
 * @param occupied how many of the steps were seen
 * @param units the angles' units
 */
record Lattice(int steps, int stride, int phase, int occupied, Units units) {
    /** Single precision's error in an angle, as a share of the circle, allowing for one more operation. */
    private static final double NOISE = 3e-7;
    /** Rounding that moves an angle more than this share of a step would let almost any lattice fit. */
    private static final double MOST_ROUNDING = 0.03;
    /** Fewer distinct directions than this say too little of the instrument to warn about. */
    private static final int FEWEST_TO_JUDGE = 4;
    private static final int FEWEST_FOR_OFFSET = 7;
    /** Sectors whose numbers of steps differ by a tenth or less, as 22 and 23 whole degrees do, pass as equal. */
    private static final int MANY_STEPS = 10;

    /** Returns the lattice of distinct angles, or null if there is none or they are all one direction. */
    static Lattice find(double[] angles, Settings options) {
        Units units = options.units();
        double lastDigit = lastDigit(angles);
        for (int steps = Settings.MIN_SECTORS; steps <= Settings.MAX_SECTORS; steps++) {
            double slack = steps * (NOISE + rounding(lastDigit, steps, units) / Angles.turn(units));
            int fitted = 0;
            while (fitted < angles.length) {
                double position = options.turns(angles[fitted]) * steps;
                if (Math.abs(position - Math.rint(position)) > slack) {
                    break;
                }
                fitted++;
            }
            if (fitted == angles.length) {
                return on(steps, angles, options);
            }
        }
        return null;
    }

    /** Warns if m sectors get unequal numbers of the steps that were in use. */
    void judge(int m, List<Notice> notices) {
        int used = steps / stride;
        if (occupied < FEWEST_TO_JUDGE || used % m == 0 || used / m >= MANY_STEPS) {
            return;
        }
        int better = used;
        for (int divisor = used; divisor >= Settings.MIN_SECTORS; divisor--) {
            if (used % divisor == 0 && Math.abs(divisor - m) <= Math.abs(better - m)) {
                better = divisor;
            }
        }
        notices.add(new Notice(Notice.Category.DATA, "The directions lie on a lattice of " + used + " steps of "
                + Text.plain(Angles.turn(units) / used) + " " + Angles.name(units) + ", so the m = " + m
                + " sectors get unequal numbers of steps (" + used / m + " or " + (used / m + 1)
                + "), which fakes a pattern. Pass an m"
                + " that divides " + used + ", such as m=" + better + "."));
    }

    /** Warns if the angles are the middles of sectors that lie otherwise than the user's; m is 0 if it is not given. */
    void judgeOffset(int m, double first, List<Notice> notices) {
        int used = steps / stride;
        // A few angles may miss every other step by chance.
        boolean plain = occupied >= FEWEST_FOR_OFFSET || occupied == used && used >= FEWEST_TO_JUDGE;
        if (phase == 0 || !plain || units == Units.HOURS || m != 0 && m != used) {
            return;
        }
        double width = Angles.turn(units) / used;
        double centre = first + phase * Angles.turn(units) / steps;
        centre -= width * Math.floor(centre / width + NOISE);
        String offset = Text.plain(centre < NOISE ? 0 : centre, 10);
        notices.add(new Notice(Notice.Category.DATA, "The directions look like the middles of " + used + " sectors, "
                + Text.plain(width, 6) + " " + Angles.name(units) + " apart from " + offset + " on. Sector 0 is centred"
                + " on " + Text.plain(first, 6) + " instead, which " + (m == 0 ? "takes " + steps + " sectors and"
                        + " leaves many empty" : "turns every result") + ". Pass offset=" + offset + "."));
    }

    private static Lattice on(int steps, double[] angles, Settings options) {
        boolean[] seen = new boolean[steps];
        int first = (int) Math.round(options.turns(angles[0]) * steps);
        int stride = steps;
        int occupied = 0;
        for (double angle : angles) {
            int apart = Math.floorMod(Math.round(options.turns(angle) * steps) - first, steps);
            occupied += seen[apart] ? 0 : 1;
            seen[apart] = true;
            while (apart != 0) {
                int remainder = stride % apart;
                stride = apart;
                apart = remainder;
            }
        }
        return occupied < 2 ? null : new Lattice(steps, stride, Math.floorMod(first, stride), occupied,
                options.units());
    }

    /** Returns how far from a lattice point rounding may have put an angle. */
    private static double rounding(double lastDigit, int steps, Units units) {
        if (units != Units.RADIANS && lastDigit > 0.05) {
            // Whole degrees and tenths are exact, except that loggers round the compass's 22.5 and 11.25, or cut them.
            return units == Units.DEGREES && (steps == 16 || steps == 32) ? 0.75 * lastDigit : 0;
        }
        return lastDigit / 2 <= MOST_ROUNDING * Angles.turn(units) / steps ? lastDigit / 2 : 0;
    }

    /** Returns the unit of the last decimal that the angles were written with, or 0 if they have many. */
    private static double lastDigit(double[] angles) {
        double scale = 1;
        for (double angle : angles) {
            while (Math.abs(angle - Math.rint(angle * scale) / scale) > 1e-12 + 1e-7 * Math.abs(angle)) {
                scale *= 10;
                if (scale > 1e6) {
                    return 0;
                }
            }
        }
        return 1 / scale;
    }
}
