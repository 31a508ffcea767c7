package org.bwbwg.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.read.Angles;
import org.bwbwg.internal.read.ColumnReader;
import org.bwbwg.internal.read.DecimalMarks;
import org.bwbwg.internal.read.DirectionCoding;
import org.bwbwg.internal.read.Levels;
import org.bwbwg.internal.read.SectorScheme;
import org.bwbwg.internal.read.Settings;
import org.bwbwg.internal.read.UnitConversion;
import org.bwbwg.internal.read.ValueKind;
import org.bwbwg.internal.text.Compass;
import org.bwbwg.internal.text.Labels;
import org.bwbwg.numerics.Text;

/**
 * The m sectors in the user's own terms. {@link #kind()}, {@link #names()} and {@link #offset()} are all there is to
 * one, and {@link #of(String, List)} and {@link #withOffset} put it together again.
 */
public final class Directions implements Serializable {
    private static final String COMPASS = SectorScheme.COMPASS;
    private static final String LEVELS = SectorScheme.LEVELS;
    private static final long serialVersionUID = 1;

    private final String kind;
    private final int m;
    private final String[] levels;
    /** The value of sector 0 in the user's units: its centre, or its start for hours. */
    private final double first;

    Directions(SectorScheme scheme) {
        this(scheme.kind(), scheme.m(), scheme.levels(), scheme.first());
    }

    private Directions(String kind, int m, String[] levels) {
        this(kind, m, levels, 0);
    }

    private Directions(String kind, int m, String[] levels, double first) {
        this.first = first + 0.0;
        this.kind = kind;
        this.m = InputOptions.checkSectors(m);
        this.levels = levels;
    }

    /** Returns m sectors that are known by their indices. */
    public static Directions indices(int m) {
        return new Directions("index", m, null);
    }

    /** Returns the directions that have this {@link #kind()} and these {@link #names()}. */
    public static Directions of(String kind, List<String> names) {
        if (LEVELS.equals(kind)) {
            String[] labels = names.toArray(new String[0]);
            Levels.check(labels);
            return new Directions(kind, labels.length, labels);
        }
        if (COMPASS.equals(kind) && !Compass.has(names.size())) {
            throw new BadInputException("A compass has 4, 8, 16 or 32 points, not " + names.size() + ".");
        }
        return new Directions(COMPASS.equals(kind) ? kind : Units.parse(kind).text(), names.size(), null);
    }

    /** Returns these sectors turned so that sector 0 is centred on this angle or hour, in their own units. */
    public Directions withOffset(double centre) {
        if (centre == offset()) {
            return this;
        }
        if (labelled() || kind.equals("index") || !Double.isFinite(centre)) {
            throw new BadInputException("offset is " + Text.plain(centre) + ", but must be a finite number, and needs"
                    + " directions in degrees, radians or hours. These are " + this + ".");
        }
        return new Directions(kind, m, null, centre - (kind.equals("hours") ? 12.0 / m : 0));
    }

    /** Returns the centre of sector 0 in the user's units. Unless it was set it is 0, or half a sector for hours. */
    public double offset() {
        return first + (kind.equals("hours") ? 12.0 / m : 0);
    }

    /** Returns how far the offset turns the sectors clockwise from their usual places, in degrees. */
    public double rotationDegrees() {
        return first == 0 ? 0 : first * (360 / Units.parse(kind).turn());
    }

    /** Returns the number of sectors. */
    public int m() {
        return m;
    }

    /** Returns how directions are written: index, degrees, radians, hours, compass or levels. */
    public String kind() {
        return kind;
    }

    /** Returns each sector as the user would write it in the column: NW, 315, 13. */
    public List<String> names() {
        String[] names = new String[m];
        // An hour names the start of its sector, so rounding it down would name the sector before.
        double lift = kind.equals("hours") ? 0.499e-4 : 0;
        for (int k = 0; k < m; k++) {
            names[k] = labelled() ? describe(k) : decimals(value(k) + lift, 4);
        }
        return List.of(names);
    }

    /** Returns each sector's centre in the user's units, or its start for hours; null if directions are labels. */
    public double[] values() {
        if (labelled()) {
            return null;
        }
        double[] values = new double[m];
        for (int k = 0; k < m; k++) {
            values[k] = value(k);
        }
        return values;
    }

    /** Names a sector for a sentence: NW, 315&deg;, 13:00, sector 5. */
    public String describe(int sector) {
        Objects.checkIndex(sector, m);
        return switch (kind) {
            case LEVELS -> levels[sector];
            case COMPASS -> Compass.name(sector * Compass.POINTS / m);
            case "degrees" -> decimals(value(sector), 2) + "\u00b0";
            case "radians" -> decimals(value(sector), 3) + " rad";
            case "hours" -> clock(value(sector) / 24);
            default -> "sector " + sector;
        };
    }

    /** Returns the sector that holds an angle or an hour, whatever the units of the data; -1 for NaN. */
    public int sector(double angle, Units units) {
        return units == Units.INDEX ? indices(m).sectors(Column.of(new double[] {angle}), InputOptions.DEFAULT)[0]
                : UnitConversion.sectors(this, new double[] {angle}, units)[0];
    }

    /** Returns the sector of a compass point, or of one of the data's own labels. */
    public int sector(String label) {
        return (labelled() ? this : UnitConversion.angular(this, Units.DEGREES))
                .sectors(Column.of(label), InputOptions.DEFAULT)[0];
    }

    /** As {@link #values()}, in any units. */
    public double[] values(Units units) {
        return UnitConversion.values(this, units);
    }

    /**
     * Returns the sectors of directions that are coded as the data were, with -1 for one that is missing, calm or
     * variable.
     *
     * @param options gives the missing markers, the first row's number and a circular object's attributes
     */
    public int[] sectors(Column directions, InputOptions options) {
        Settings coded = options.settings().coded(scheme());
        ColumnReader column = ColumnReader.directions(directions.raw(), coded);
        double[] values = new double[directions.size()];
        DecimalMarks marks = new DecimalMarks("direction");
        column.read(0, values.length, values, marks, 0);
        marks.check(coded);
        DirectionCoding coding = new DirectionCoding(coded);
        int[] sectors = new int[values.length];
        for (int row = 0; row < values.length; row++) {
            ValueKind meaning = column.meaning(row, values[row]);
            if (Double.isNaN(values[row]) && meaning != ValueKind.UNKNOWN) {
                sectors[row] = -1;
            } else if (meaning == ValueKind.COMPASS && (kind.equals("degrees") || kind.equals("radians"))) {
                sectors[row] = Angles.sector(values[row] / Compass.POINTS - rotationDegrees() / 360, 0, m,
                        Units.DEGREES);
            } else if (meaning != ValueKind.UNKNOWN && !admits(meaning, values[row], coded)) {
                throw column.refuse(row, 0, ", but the data had " + this + ". Give directions as the data did, such as "
                        + (labelled() ? Labels.quote(describe(1)) : names().get(1)) + ".");
            } else {
                int slot = coding.slot(column, row, 0, values[row]);
                sectors[row] = meaning == ValueKind.COMPASS ? slot * m / Compass.POINTS : slot;
            }
        }
        return sectors;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Directions that && kind.equals(that.kind) && m == that.m
                && Arrays.equals(levels, that.levels) && first == that.first;
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, m, Arrays.hashCode(levels));
    }

    @Override
    public String toString() {
        return scheme().toString();
    }

    SectorScheme scheme() {
        return new SectorScheme(kind, m, levels, first);
    }

    private boolean admits(ValueKind meaning, double value, Settings coded) {
        if (kind.equals(COMPASS)) {
            return meaning == ValueKind.COMPASS && Compass.coarsest((int) value) <= m;
        }
        boolean angleForIndex = coded.circular() != null && (levels != null || kind.equals("index"));
        return meaning != ValueKind.COMPASS && meaning != ValueKind.CLOCK && !angleForIndex;
    }

    private boolean labelled() {
        return levels != null || kind.equals(COMPASS);
    }

    private double value(int sector) {
        if (kind.equals("index")) {
            return sector;
        }
        double turn = Units.parse(kind).turn();
        double value = first + sector * turn / m;
        return value - turn * Math.floor(value / turn);
    }

    private static String decimals(double value, int most) {
        double scale = Math.pow(10, most);
        return Text.plain(Math.rint(value * scale) / scale);
    }

    private static String clock(double turns) {
        long minutes = Math.round(turns * 1440) % 1440;
        return (minutes < 600 ? "0" : "") + minutes / 60 + (minutes % 60 < 10 ? ":0" : ":") + minutes % 60;
    }
}
