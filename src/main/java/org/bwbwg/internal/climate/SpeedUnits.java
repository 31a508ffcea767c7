package org.bwbwg.internal.climate;

import java.util.List;
import java.util.Optional;
import org.bwbwg.data.MagnitudeUnits;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Tally;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Text;

/** Whether x is a speed, and whether one whose units were not stated is plainly not in metres per second. */
public final class SpeedUnits {
    /** A mean above this, in m/s, is a storm that never ends. */
    private static final double IMPOSSIBLE_MEAN = 25;
    /** Wide enough for a step that was rounded to two decimals, and far narrower than the gaps between the steps. */
    private static final double STEP_TOLERANCE = 0.002;
    /** The steps that arise when values recorded in one unit are converted to another that is not m/s. */
    private static final List<Conversion> CONVERSIONS = List.of(
            new Conversion("whole knots", 1, "knots", "mph"), new Conversion("whole knots", 1, "knots", "km/h"),
            new Conversion("whole mph", 1, "mph", "km/h"), new Conversion("whole mph", 1, "mph", "knots"),
            new Conversion("whole m/s", 1, "m/s", "km/h"), new Conversion("whole m/s", 1, "m/s", "knots"),
            new Conversion("whole m/s", 1, "m/s", "mph"), new Conversion("tenths of m/s", 0.1, "m/s", "km/h"),
            new Conversion("tenths of m/s", 0.1, "m/s", "knots"), new Conversion("tenths of m/s", 0.1, "m/s", "mph"));

    private SpeedUnits() {
    }

    private record Conversion(String recorded, double recordedStep, String from, String to) {
        boolean gives(double step) {
            double own = recordedStep * MagnitudeUnits.of(from).metresPerSecond()
                    / MagnitudeUnits.of(to).metresPerSecond();
            return Math.abs(step / own - 1) < STEP_TOLERANCE;
        }
    }

    /** Tells whether x is a speed, or is taken for one in m/s because nothing was stated. */
    public static boolean maybeSpeed(MagnitudeUnits units) {
        return units.isSpeed() || !units.stated();
    }

    /** Returns one unit of x in m/s, and refuses a magnitude that was declared to be no speed. */
    public static double metresPerSecond(MagnitudeUnits units, String purpose) {
        if (!maybeSpeed(units)) {
            throw new BadInputException("x is in \"" + units.label() + "\", which is no known unit of speed, but "
                    + purpose + " needs wind speeds. If they are, fit them with x_units=\"m/s\", \"knots\", \"mph\","
                    + " \"km/h\" or \"cm/s\".");
        }
        return units.metresPerSecond();
    }

    /** Returns a warning if x is taken for m/s and plainly is not. */
    static Optional<Notice> doubt(Climate climate) {
        if (climate.units().stated()) {
            return Optional.empty();
        }
        double step = climate.fit().tally().map(Tally::grid).orElse(climate.fit().observed().suggestedResolution());
        for (Conversion conversion : CONVERSIONS) {
            if (conversion.gives(step)) {
                return notice("its values lie on steps of " + Text.plain(step, 6) + ", as " + conversion.recorded
                        + " do when written in " + conversion.to + ". Fit with x_units=\"" + conversion.to + "\"");
            }
        }
        double mean = climate.rows().moment(1);
        return mean > IMPOSSIBLE_MEAN ? notice("its mean, " + Text.significant(mean, 3) + ", is too high for that. Fit"
                + " with its units, such as x_units=\"km/h\" or x_units=\"cm/s\"") : Optional.empty();
    }

    private static Optional<Notice> notice(String reason) {
        return Optional.of(new Notice(Notice.Category.DATA, "x is taken for a wind speed in m/s, but " + reason
                + ", or with x_units=\"m/s\" if that is right."));
    }
}
