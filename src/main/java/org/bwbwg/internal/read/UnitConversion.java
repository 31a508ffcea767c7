package org.bwbwg.internal.read;

import java.util.Arrays;
import java.util.List;
import org.bwbwg.data.Column;
import org.bwbwg.data.Directions;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Units;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Text;

/**
 * Reads and writes a model's sectors in any units. Angles are first converted to those of the model's own data, so that
 * an angle falls in the sector in which the fit would have counted it, whatever the offset of the sectors.
 */
public final class UnitConversion {
    /** Rounding can carry an angle this far past a full turn, as 6.3 is past 2 pi. */
    private static final double MOST_TURNS = 1.003;

    private UnitConversion() {
    }

    /** Returns the sector of each angle, and -1 for NaN. The units are not {@link Units#INDEX}. */
    public static int[] sectors(Directions own, double[] angles, Units units) {
        Directions reader = angular(own, units);
        double turn = turn(Units.parse(reader.kind()));
        double[] converted = new double[angles.length];
        for (int i = 0; i < angles.length; i++) {
            if (Math.abs(angles[i]) > MOST_TURNS * turn(units)) {
                throw new BadInputException("direction has " + Text.plain(angles[i]) + ", which is more than a full"
                        + " turn of " + Text.plain(turn(units), 4) + ". Check its units, or reduce it to one turn.");
            }
            double angle = angles[i] * (turn / turn(units)) % turn;
            converted[i] = angle < 0 ? angle + turn : angle;
        }
        return reader.sectors(Column.of(converted), InputOptions.DEFAULT);
    }

    /** Returns each sector's centre in these units; in hours, as for a fit to hours, its start. */
    public static double[] values(Directions own, Units units) {
        if (units == Units.INDEX) {
            return Directions.indices(own.m()).values();
        }
        Directions writer = angular(own, units);
        double factor = turn(units) / turn(Units.parse(writer.kind()));
        return Arrays.stream(writer.values()).map(value -> value * factor).toArray();
    }

    /** Returns the labels of the data, or else the compass points if the sectors are centred on them. */
    public static List<String> labels(Directions own) {
        if (own.values() == null) {
            return own.names();
        }
        if (own.kind().equals("hours") || own.values()[0] != 0 || own.m() < 4 || 32 % own.m() != 0) {
            throw new BadInputException("The " + own + " have no labels, since they are not the 4, 8, 16 or 32 points"
                    + " of a compass. Pass units=\"" + (own.kind().equals("hours") ? "hours" : "degrees") + "\".");
        }
        return Directions.of("compass", own.names()).names();
    }

    /** Returns the model's own directions if they are angles, and otherwise its sectors in these units. */
    public static Directions angular(Directions own, Units units) {
        return own.values() != null && !own.kind().equals("index") ? own
                : Directions.of(units.name(), Directions.indices(own.m()).names());
    }

    private static double turn(Units units) {
        return switch (units) {
            case DEGREES -> 360;
            case RADIANS -> Circle.TURN;
            case HOURS -> 24;
            case INDEX -> throw new IllegalStateException("Indices are not angles.");
        };
    }
}
