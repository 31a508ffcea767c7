package org.bwbwg.internal.climate;

import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Text;

/**
 * Even classes of speed from 0, for a table or a file. Their width is in m/s, or in the units of x if that is no speed.
 * The last class also takes the little that lies above it.
 */
public final class SpeedClasses {
    /** The classes go on until this share of the wind is left, if the limit on their number allows. */
    private static final double TAIL = 1e-6;
    /** A width of our own choosing loses at most this share of the mean cube by ending where it does. */
    private static final double CHOSEN_LOSS = 0.002;
    /** A width that the user gave is refused if it loses more. */
    private static final double MOST_LOSS = 0.01;
    /** It is refused too if one class reaches this many times further than the wind does. */
    private static final double MOST_OVERSHOOT = 1e12;

    private final Climate climate;
    private final double unit;
    private final int most;
    private final double width;
    private final int count;

    /**
     * Lays out the classes.
     *
     * @param given the user's width, or NaN
     * @param usual the width to take without one; it is widened if the classes would end too soon
     * @param most the largest number of classes
     * @param holder what holds so few, for the error message
     */
    public SpeedClasses(Climate climate, double given, double usual, int most, String holder) {
        this.climate = climate;
        this.most = most;
        unit = unit(climate);
        double reach = unit * climate.inverseSurvival(TAIL * (1 - climate.calmShare()));
        if (given > MOST_OVERSHOOT * reach) {
            throw new BadInputException("bin_width is " + Text.plain(given) + ", but nearly all of the fit's speeds are"
                    + " below " + Text.plain(reach, 3) + ". Use a smaller one, or leave bin_width out.");
        } else if (Double.isNaN(given)) {
            width = widened(usual, CHOSEN_LOSS);
        } else if (loss(most * given) <= MOST_LOSS) {
            width = given;
        } else {
            throw new BadInputException("bin_width is " + Text.plain(given) + ", but " + holder + " holds at most "
                    + Text.count(most) + " classes, and these would end at " + Text.plain(most * given) + ", below the"
                    + " fit's high speeds. Use " + Text.plain(widened(given, MOST_LOSS))
                    + " or more, or leave bin_width out.");
        }
        int needed = (int) Math.max(2, Math.min(most, Math.floor(reach / width) + 1));
        // In a heavy tail even that small share of the time holds much of the power.
        while (needed < most && loss(needed * width) > CHOSEN_LOSS) {
            needed = Math.min(most, needed + 1 + needed / 4);
        }
        count = needed;
    }

    /** Returns a width that a user gave, or refuses it. */
    public static double checkWidth(double width) {
        if (!(width > 0 && Double.isFinite(width))) {
            throw new BadInputException("bin_width is " + Text.plain(width) + ", but it must be positive, such as 1.");
        }
        return width;
    }

    /** Returns the mean speed of the wind, without the calms, in the units of the classes. */
    public static double meanWind(Climate climate) {
        return unit(climate) * climate.partialMoment(1, 0, Double.POSITIVE_INFINITY) / (1 - climate.calmShare());
    }

    /** Returns the largest of the widths 1, 2.5 and 5 times a power of ten that does not exceed a value. */
    public static double roundDown(double value) {
        double decade = Math.pow(10, Math.floor(Math.log10(value)));
        return decade * (value >= 5 * decade ? 5 : value >= 2.5 * decade ? 2.5 : 1);
    }

    public int count() {
        return count;
    }

    /** Returns the lower end of a class, without the rounding error that would make 3 times 0.1 print badly. */
    public double edge(int index) {
        return Double.parseDouble(Text.plain(index * width));
    }

    /** Returns the share of all time that the wind spends in each sector and class. */
    public double[][] masses() {
        double[] edges = new double[count + 1];
        for (int j = 1; j < count; j++) {
            // Slightly lower, so that a row on an edge stays in the class above it after a change of units.
            edges[j] = edge(j) / unit * (1 - 1e-14);
        }
        edges[count] = Double.POSITIVE_INFINITY;
        return climate.masses(edges);
    }

    private static double unit(Climate climate) {
        return climate.units().isSpeed() ? climate.units().metresPerSecond() : 1;
    }

    /** Returns the first width, from this one on through 1, 2 and 5 times a power of ten, that loses little. */
    private double widened(double start, double allowed) {
        double candidate = start;
        while (candidate > 0 && Double.isFinite(candidate) && !(loss(most * candidate) <= allowed)) {
            double decade = Math.pow(10, Math.floor(Math.log10(candidate) + 1e-9));
            candidate = decade * (candidate < 1.999 * decade ? 2 : candidate < 4.999 * decade ? 5 : 10);
        }
        if (!(candidate > 0 && Double.isFinite(candidate))) {
            throw new BadInputException("No classes of this width can hold the fit's speeds. Leave bin_width out, or"
                    + " fit another model, such as fit_bwbwg_mixture, if this one's tail is without end.");
        }
        return candidate;
    }

    /** Returns the share of the mean cube that is lost if the classes end at this speed. */
    private double loss(double end) {
        double top = end / unit;
        double share = climate.partialMoment(0, top, Double.POSITIVE_INFINITY);
        return share == 0 ? 0 : (climate.partialMoment(3, top, Double.POSITIVE_INFINITY) - top * top * top * share)
                / climate.partialMoment(3, 0, Double.POSITIVE_INFINITY);
    }
}
