package org.bwbwg.internal.read;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Units;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.KeyIndex;
import org.bwbwg.numerics.Text;

/** Puts degrees, radians and hours into slots, and keeps what is needed to judge the column as a whole. */
public final class Angles {
    /** More distinct angles than this lie on no lattice of 1,440 steps or fewer, even with both signs and noise. */
    private static final int MAX_DISTINCT = 4096;
    /** Rounding can carry an angle this share of a turn past the end of its range, as 6.3 is past 2 pi. */
    private static final double OVERSHOOT = 0.003;
    private static final double NOISE = 1e-7;
    /** The one common marker that is also a direction. */
    private static final double STRAY = 99;

    private final Settings options;
    private final Units units;
    private final int m;
    /** The distinct values, or null once there are too many. */
    private KeyIndex values = new KeyIndex();
    private int[] slotOfValue = new int[64];
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;
    private FirstOccurrence negative;

    public Angles(Settings options) {
        this.options = options;
        units = options.units();
        m = options.m();
    }

    /** Returns the size of the whole circle, for any units but indices. */
    public static double turn(Units units) {
        if (units == Units.RADIANS) {
            return 2 * Math.PI;
        }
        return units == Units.HOURS ? 24 : 360;
    }

    /** Returns the name that options and messages give the units. */
    public static String name(Units units) {
        return units.name().toLowerCase(Locale.ROOT);
    }

    /** Returns the sector of a bearing, given in turns; {@code value} is the number that it was computed from. */
    public static int sector(double turns, double value, int m, Units units) {
        // A value meant to lie on an edge may fall just short of it, and further if it was held in single precision.
        double slack = (float) value == value ? NOISE : 1e-12;
        int sector = (int) Math.floor((turns + slack) * m + (units == Units.HOURS ? 0 : 0.5));
        sector += sector >> 31 & m;
        return sector >= 0 && sector < m ? sector : Math.floorMod(sector, m);
    }

    public int slot(double value, ColumnReader column, int row, long offset) {
        int id = values == null ? -1 : values.find(Double.doubleToRawLongBits(value));
        if (id >= 0) {
            return slotOfValue[id];
        }
        if (value < least || value > most) {
            widen(value, column, row, offset);
        }
        return remember(value);
    }

    /** Tells whether an angle lies in the turn that the usable rows so far lie in. */
    public boolean plausible(double value) {
        double start = least < 0 ? Math.min(least, -turn(units) / 2) : 0;
        return value >= start && value <= Math.max(most, start + turn(units));
    }

    public boolean continuous() {
        return values == null;
    }

    public void toSectors(double[] angles, int count) {
        for (int i = 0; i < count; i++) {
            double angle = angles[i];
            angles[i] = angle >= least && angle <= most ? sector(options.turns(angle), angle, m, units) : -1;
        }
    }

    /** Tells whether the usable rows so far hold both 0 and 360 degrees. */
    public boolean zeroBesideFullTurn() {
        return units == Units.DEGREES && least == 0 && most == 360 && options.circular() == null;
    }

    int distinct() {
        return values.size();
    }

    /** Takes in later rows, and returns this one's slot for each of theirs, or null if slots are sectors. */
    public int[] merge(Angles later, long offset) {
        least = Math.min(least, later.least);
        most = Math.max(most, later.most);
        negative = FirstOccurrence.first(negative, later.negative, offset);
        if (later.values == null) {
            values = null;
            return null;
        }
        int[] slots = new int[later.distinct()];
        for (int id = 0; id < slots.length; id++) {
            int known = values == null ? -1 : values.find(later.values.key(id));
            slots[id] = known >= 0 ? slotOfValue[known] : remember(later.value(id));
        }
        return m == 0 ? slots : null;
    }

    /** Returns the number of sectors, adding any warnings to {@code notices}. */
    public int settle(List<Notice> notices) {
        double turn = turn(units);
        double slack = turn * (units == Units.RADIANS ? OVERSHOOT : NOISE);
        if (options.circular() != null && most - least > turn + 2 * slack) {
            throw new BadInputException("direction runs from " + Text.plain(least) + " to " + Text.plain(most)
                    + " " + name(units) + ", which is more than a full turn. If one of these marks a missing value,"
                    + " pass it in missing=; if they are real directions, reduce them to one turn.");
        }
        if (options.circular() == null && negative != null && most > turn / 2 + slack) {
            throw new BadInputException("direction has " + negative.describe(options) + " beside values up to "
                    + Text.plain(most) + ", but " + range() + "." + (manyNegative() ? ""
                            : " If it marks a missing value, pass missing=" + negative.text() + ".") + reduce());
        }
        boolean small = units == Units.DEGREES && most <= 36 && least >= (most < 3.15 ? -3.15 : -NOISE);
        String doubt = "All directions lie between " + Text.plain(least) + " and " + Text.plain(most) + " degrees. If"
                + " they are tens of degrees, multiply them by 10; if they are radians, pass units=\"radians\".";
        Lattice lattice = values == null ? null : Lattice.find(sortedValues(), options);
        if (m == 0 && lattice == null) {
            throw noLattice(small ? " " + doubt : "");
        }
        if (small) {
            notices.add(new Notice(Notice.Category.DATA, doubt));
        }
        int sectors = m == 0 ? lattice.steps() : m;
        if (lattice != null) {
            lattice.judge(sectors, notices);
            lattice.judgeOffset(m, options.first(), notices);
        }
        if (m == 0) {
            strayMarker(lattice, notices);
        }
        return sectors;
    }

    /** Returns the sector of each distinct value. */
    public int[] sectors(int count) {
        int[] sectors = new int[distinct()];
        for (int id = 0; id < sectors.length; id++) {
            sectors[id] = sector(options.turns(value(id)), value(id), count, units);
        }
        return sectors;
    }

    public void write(StateWriter out) {
        out.put(least);
        out.put(most);
        out.put(negative);
        out.put(values == null ? MAX_DISTINCT + 1 : distinct());
        for (int id = 0; values != null && id < distinct(); id++) {
            out.put(value(id));
        }
    }

    public void read(StateReader in) {
        least = in.number();
        most = in.number();
        negative = in.occurrence();
        int count = in.whole(m == 0 ? MAX_DISTINCT : MAX_DISTINCT + 1);
        values = count > MAX_DISTINCT ? null : values;
        for (int id = 0; values != null && id < count; id++) {
            remember(in.number());
        }
    }

    private double value(int id) {
        return Double.longBitsToDouble(values.key(id));
    }

    private double[] sortedValues() {
        double[] sorted = new double[distinct()];
        for (int id = 0; id < sorted.length; id++) {
            sorted[id] = value(id);
        }
        Arrays.sort(sorted);
        return sorted;
    }

    private int remember(double value) {
        if (values != null && distinct() == MAX_DISTINCT) {
            if (m == 0) {
                throw noLattice("");
            }
            values = null;
        }
        int slot = m == 0 ? distinct() : sector(options.turns(value), value, m, units);
        if (values != null) {
            int id = values.append(Double.doubleToRawLongBits(value));
            slotOfValue = id < slotOfValue.length ? slotOfValue : Arrays.copyOf(slotOfValue, 2 * id);
            slotOfValue[id] = slot;
        }
        return slot;
    }

    private void widen(double value, ColumnReader column, int row, long offset) {
        double turns = value / turn(units);
        double slack = units == Units.RADIANS ? OVERSHOOT : NOISE;
        // Converting a circular object to another zero or rotation does not bring its angles back to the first turn.
        if (options.circular() != null ? Math.abs(turns) > 2
                : turns > 1 + slack || turns < (units == Units.HOURS ? 0 : -0.5) - slack) {
            double turn = turn(units);
            boolean degrees = units != Units.DEGREES && Math.abs(value) <= 360;
            throw column.refuse(row, offset, ", but " + range() + "."
                    + column.markerAdvice(row, other -> other > turn * (1 + slack) || other < -turn / 2)
                    + (degrees ? " If these are degrees, pass units=\"degrees\"." : "")
                    + (Math.abs(turns) <= 2 || !degrees && column.markerAdvice(row, other -> Math.abs(other) > turn)
                            .isEmpty() ? reduce() : ""));
        }
        if (turns < -NOISE && negative == null) {
            negative = new FirstOccurrence(MarkerSet.show(value), offset + row);
        }
        least = Math.min(least, value);
        most = Math.max(most, value);
    }

    private boolean manyNegative() {
        return values == null ? least != Double.parseDouble(negative.text()) || least != Math.rint(least)
                : Arrays.stream(sortedValues()).filter(value -> value < 0).count() > ColumnReader.MOST_MARKERS;
    }

    private String reduce() {
        return " If these are real directions, reduce them to one turn" + (units == Units.DEGREES
                ? ", as with direction % 360. For directions from the components u and v, see from_uv." : ".");
    }

    /** Warns if 99 is the only angle that keeps the column off a much coarser lattice, and so decides m. */
    private void strayMarker(Lattice lattice, List<Notice> notices) {
        if (units != Units.DEGREES || values.find(Double.doubleToRawLongBits(STRAY)) < 0 || distinct() > 74) {
            return;
        }
        Lattice others = Lattice.find(Arrays.stream(sortedValues()).filter(value -> value != STRAY).toArray(), options);
        if (others != null && others.steps() != lattice.steps() && others.steps() <= 72
                && 2 * others.occupied() > others.steps() && others.occupied() >= 8) {
            notices.add(new Notice(Notice.Category.DATA, "direction has 99, but all other directions are multiples of "
                    + Text.plain(360.0 / others.steps()) + " degrees, so 99 alone makes m " + lattice.steps()
                    + ". If it marks a missing value, pass missing={\"direction\": 99}."));
        }
    }

    private String range() {
        if (units == Units.HOURS) {
            return "hours run from 0 to 24";
        }
        return units == Units.DEGREES ? "degrees run from 0 to 360, or from -180 to 180"
                : "radians run from 0 to 2 pi, or from -pi to pi";
    }

    private IllegalArgumentException noLattice(String more) {
        return new BadInputException("direction is in " + name(units) + " that show no lattice of equal steps"
                + " round the circle, so the number of sectors cannot be told from them. Pass m=, for example m=12,"
                + " 16 or 36." + more);
    }
}
