package org.bwbwg.internal.read;

/**
 * The sectors that were settled on, from which the public {@code Directions} are made.
 *
 * @param kind how directions are written: index, degrees, radians, hours, compass or levels
 * @param m the number of sectors
 * @param levels the user's labels, or null
 * @param first the value of sector 0 in the user's units: its centre, or its start for hours
 */
public record SectorScheme(String kind, int m, String[] levels, double first) {
    public static final String COMPASS = "compass";
    public static final String LEVELS = "levels";

    @Override
    public String toString() {
        return m + switch (kind) {
            case LEVELS -> " labelled sectors";
            case COMPASS -> " compass points";
            case "index" -> " sector indices";
            default -> " sectors in " + kind;
        };
    }
}
