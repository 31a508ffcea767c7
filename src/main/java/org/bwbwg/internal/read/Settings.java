package org.bwbwg.internal.read;

import java.util.Map;
import org.bwbwg.data.Units;

/**
 * The input options in the form in which the readers use them.
 *
 * @param m the number of sectors that the options settle, or 0 if it is left to the data
 * @param units what numbers in the column of directions mean
 * @param circular how an R circular object measures its angles, or null for bearings
 * @param first the value of sector 0 in these units: its centre, or its start for hours
 * @param levels the user's labels of the sectors, or null
 * @param markers the values that stand for something else than themselves
 * @param calm the magnitude below which a row is calm, or 0
 * @param resolution the step to which x was rounded, or 0
 * @param firstRow the number that messages give the first row
 * @param numbered whether the rows have an order that the user knows
 */
public record Settings(int m, Units units, Circular circular, double first, String[] levels,
        Map<Marker, MarkerSet> markers, double calm, double resolution, int firstRow, boolean numbered) {
    public static final int MIN_SECTORS = 3;
    public static final int MAX_SECTORS = 1440;

    /** What a marked value stands for. */
    public enum Marker {
        MISSING_DIRECTION, MISSING_X, MISSING_TIME, CALM, VARIABLE
    }

    /**
     * The frame of an R circular object.
     *
     * @param origin the bearing of the angle 0, as a share of the circle
     */
    public record Circular(double origin, boolean counterClockwise) {
    }

    public MarkerSet markers(Marker marker) {
        return markers.getOrDefault(marker, MarkerSet.NONE);
    }

    /** Returns an angle's bearing from sector 0 as a share of the circle, not yet reduced to one turn. */
    public double turns(double angle) {
        if (circular == null) {
            return (angle - first) / Angles.turn(units);
        }
        return circular.origin + ((circular.counterClockwise ? -angle : angle) - first) / Angles.turn(units);
    }

    /** Names a row, given its position from 0. */
    public String row(long position) {
        return numbered ? "row " + (position + firstRow) : "some row";
    }

    /** Returns these settings with sectors that are already settled in place of their own. */
    public Settings coded(SectorScheme scheme) {
        boolean labelled = scheme.levels() != null || scheme.kind().equals(SectorScheme.COMPASS);
        Units given = labelled ? Units.INDEX : Units.parse(scheme.kind());
        Units read = circular == null ? given : units;
        return new Settings(scheme.m(), read, circular, scheme.first() * Angles.turn(read) / Angles.turn(given),
                scheme.levels(), markers, calm, resolution, firstRow, numbered);
    }

    /** Returns these settings for a column of counts, where 999 is a count like any other. */
    public Settings withoutMarkers() {
        return new Settings(m, units, circular, first, null, Map.of(), calm, resolution, firstRow, numbered);
    }
}
