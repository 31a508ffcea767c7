package org.bwbwg.internal.read;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Units;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.text.Compass;
import org.bwbwg.internal.text.Labels;
import org.bwbwg.internal.text.Numeral;

/**
 * Gives each direction a provisional slot, and decides what the slots mean once every row has been seen.
 *
 * <p>Where the options settle m, a slot is the sector. A compass label's slot is its point of 32, and that of an angle
 * without m is the number of its distinct value.
 */
public final class DirectionCoding {
    private final Settings options;
    private final int m;
    private final Levels levels;
    private final Angles angles;
    /** The one kind of direction that the column holds; null before the first usable row. */
    private ValueKind kind;
    private FirstOccurrence example;
    /** The compass points seen, a bit each. */
    private int points;

    public DirectionCoding(Settings options) {
        this.options = options;
        m = options.m();
        levels = options.levels() == null ? null : new Levels(options.levels());
        angles = options.units() == Units.INDEX ? null : new Angles(options);
    }

    /** Tells whether the directions are angles, and too many for each to be kept. */
    public boolean continuous() {
        return kind == ValueKind.NUMBER && angles != null && angles.continuous();
    }

    /** Replaces continuous angles by their sectors, and by -1 where they are outside the range seen so far. */
    public void toSectors(double[] values, int count) {
        angles.toSectors(values, count);
    }

    /** Returns the slot of a row's direction, which is neither missing, calm nor variable. */
    public int slot(ColumnReader column, int row, long offset, double value) {
        ValueKind meaning = column.meaning(row, value);
        if (meaning != kind) {
            begin(meaning, column, row, offset);
        }
        int whole = (int) value;
        if (meaning == ValueKind.COMPASS) {
            if ((points & 1 << whole) == 0) {
                admitPoint(whole, column, row, offset);
            }
            return whole;
        }
        if (meaning == ValueKind.NUMBER) {
            if (angles != null) {
                return angles.slot(value, column, row, offset);
            }
            return levels == null && whole == value && whole >= 0 && whole < m ? whole
                    : otherNumber(value, column, row, offset);
        }
        return meaning == ValueKind.LEVEL ? whole : Angles.sector(value / 24, value, m == 0 ? 24 : m, Units.HOURS);
    }

    /** Returns the sector of a row that is left out, whose direction nothing has checked, or -1 if it has none. */
    public int sectorIfAny(ValueKind meaning, double value, int count) {
        if (meaning == ValueKind.LEVEL || meaning == ValueKind.NUMBER && levels != null) {
            return meaning == ValueKind.LEVEL ? (int) value : levels.sector(value);
        }
        if (meaning != kind) {
            return -1;
        }
        if (meaning == ValueKind.COMPASS) {
            return Compass.coarsest((int) value) <= count ? (int) value * count / Compass.POINTS : -1;
        }
        if (meaning == ValueKind.CLOCK) {
            return Angles.sector(value / 24, value, count, Units.HOURS);
        }
        if (angles == null) {
            return value == (int) value && value >= 0 && value < count ? (int) value : -1;
        }
        return angles.plausible(value) ? Angles.sector(options.turns(value), value, count, options.units()) : -1;
    }

    /** Takes in what later rows showed, and returns this coding's slot for each of theirs, or null for the same. */
    public int[] merge(DirectionCoding later, long offset) {
        if (later.kind != null) {
            adopt(later.kind, FirstOccurrence.first(null, later.example, offset));
        }
        points |= later.points;
        int[] slots = angles == null ? null : angles.merge(later.angles, offset);
        return kind == ValueKind.NUMBER ? slots : null;
    }

    /** Decides on the sectors, adding any warnings to {@code notices}. There must have been a usable row. */
    public SectorScheme settle(List<Notice> notices) {
        if (levels != null) {
            return new SectorScheme(SectorScheme.LEVELS, m, options.levels(), 0);
        }
        if (kind == ValueKind.COMPASS) {
            return new SectorScheme(SectorScheme.COMPASS, m == 0 ? coarsestCompass() : m, null, 0);
        }
        if (kind == ValueKind.CLOCK) {
            return new SectorScheme(Angles.name(Units.HOURS), m == 0 ? 24 : m, null, 0);
        }
        return new SectorScheme(Angles.name(options.units()), angles == null ? m : angles.settle(notices), null,
                options.first());
    }

    /** Returns the sector of each slot, under a coding that was settled on these rows or on more. */
    public int[] sectors(SectorScheme settled) {
        int count = settled.m();
        boolean compass = kind == ValueKind.COMPASS;
        if (kind != null && (compass != settled.kind().equals(SectorScheme.COMPASS) || m != 0 && m != count
                || compass && count < coarsestCompass() || kind == ValueKind.CLOCK && count != slots())) {
            throw new BadInputException("direction has " + example.describe(options) + ", but these rows do not"
                    + " fit the " + settled + " that were settled on. Settle them on all the rows.");
        }
        if (kind == ValueKind.NUMBER && m == 0) {
            return angles.sectors(count);
        }
        int[] sectors = new int[slots()];
        for (int slot = 0; slot < sectors.length; slot++) {
            sectors[slot] = compass ? slot * count / Compass.POINTS : slot;
        }
        return sectors;
    }

    /** Tells whether the usable rows so far hold both 0 and 360 degrees. */
    public boolean zeroBesideFullTurn() {
        return kind == ValueKind.NUMBER && angles != null && angles.zeroBesideFullTurn();
    }

    /** Writes a value that the column's reader gave, for a message. */
    public String describe(double value) {
        if (kind == ValueKind.COMPASS || kind == ValueKind.LEVEL && value == (int) value && value >= 0 && value < m) {
            return Labels.quote(kind == ValueKind.LEVEL ? options.levels()[(int) value] : Compass.name((int) value));
        }
        return MarkerSet.show(value);
    }

    /** Returns how many slots there are so far. */
    public int slots() {
        if (kind == ValueKind.COMPASS) {
            return Compass.POINTS;
        }
        if (kind == ValueKind.CLOCK && m == 0) {
            return 24;
        }
        return m == 0 && angles != null ? angles.distinct() : m;
    }

    public void write(StateWriter out) {
        out.put(example);
        if (kind != null) {
            out.put(kind.ordinal());
        }
        out.put(points);
        if (angles != null) {
            angles.write(out);
        }
    }

    public void read(StateReader in) {
        example = in.occurrence();
        kind = example == null ? null : ValueKind.values()[in.whole(ValueKind.LEVEL.ordinal())];
        points = (int) in.number();
        if (angles != null) {
            angles.read(in);
        }
    }

    private int coarsestCompass() {
        int coarsest = 4;
        for (int point = 0; point < Compass.POINTS; point++) {
            coarsest = (points & 1 << point) == 0 ? coarsest : Math.max(coarsest, Compass.coarsest(point));
        }
        return coarsest;
    }

    private void begin(ValueKind meaning, ColumnReader column, int row, long offset) {
        if (meaning == ValueKind.UNKNOWN) {
            throw unknown(column, row, offset);
        }
        if (meaning == ValueKind.COMPASS && options.units() == Units.HOURS) {
            throw column.refuse(row, offset, ", a compass point, but units is \"hours\". Leave units out.");
        }
        if (meaning == ValueKind.COMPASS && options.first() != 0) {
            throw column.refuse(row, offset, ", a compass point, which is the centre of its own sector. Leave offset"
                    + " out.");
        }
        if (kind == null && meaning == ValueKind.NUMBER && m == 0 && angles == null) {
            throw column.refuse(row, offset, ", so it is read as sector indices, and those need m: the largest index"
                    + " seen need not be m - 1. Pass m=, the number of sectors. If these are angles or times, pass"
                    + " units=\"degrees\", \"radians\" or \"hours\".");
        }
        if (kind == null || levels == null) {
            adopt(meaning, new FirstOccurrence(column.show(row), offset + row));
        }
    }

    private void adopt(ValueKind meaning, FirstOccurrence occurrence) {
        if (kind == null) {
            kind = meaning;
            example = occurrence;
        } else if (kind != meaning && levels == null) {
            throw new BadInputException("direction mixes two kinds of value: " + example.describe(options)
                    + " and " + occurrence.describe(options) + ". Write all directions one way, or, if one of them"
                    + " marks a missing value, pass it in missing=.");
        }
    }

    private void admitPoint(int point, ColumnReader column, int row, long offset) {
        if (m != 0 && !(Compass.has(m) && m >= Compass.coarsest(point))) {
            throw column.refuse(row, offset, Compass.has(m)
                    ? ", which is not a point of the compass with m = " + m + " sectors. It needs m = "
                            + Compass.coarsest(point) + "; without m, a fit takes the compass that holds all labels."
                    : ", a compass point, but m is " + m + " and a compass has 4, 8, 16 or 32 points. Leave m out.");
        }
        points |= 1 << point;
    }

    private int otherNumber(double value, ColumnReader column, int row, long offset) {
        if (levels != null) {
            int sector = levels.sector(value);
            if (sector < 0) {
                throw column.refuse(row, offset, notALevel());
            }
            return sector;
        }
        double nearest = Math.rint(value);
        if (Math.abs(value - nearest) < 1e-6 && nearest >= 0 && nearest < m) {
            return (int) nearest;
        }
        String advice = " If these are degrees, pass units=\"degrees\".";
        if (value == m) {
            advice = " If they run from 1 to " + m + ", subtract 1." + advice;
        } else if (value < 0 || value > 360) {
            advice += column.markerAdvice(row, other -> other < 0 || other > 360);
        } else if (value != nearest && value < 24) {
            advice += " For \"radians\" or \"hours\", pass those units.";
        }
        throw column.refuse(row, offset, ", but indices for m = " + m
                + (value == nearest ? " run" : " are whole numbers") + " from 0 to " + (m - 1) + "." + advice);
    }

    private String notALevel() {
        return ", which is not among the levels " + Labels.list(Arrays.asList(options.levels()))
                + ". Add it to levels=, or to missing= if it marks a missing value.";
    }

    private IllegalArgumentException unknown(ColumnReader column, int row, long offset) {
        Set<String> labels = column.unknownLabels(row);
        String all = labels.size() > 1 ? " The unknown labels are " + Labels.list(labels) + "." : "";
        if (levels != null) {
            return column.refuse(row, offset, notALevel() + all);
        }
        String first = Labels.fold(labels.iterator().next());
        if (Numeral.parse(ColumnReader.withoutDegreeSign(first)) != null) {
            return column.refuse(row, offset, ", which is in degrees. Pass units=\"degrees\".");
        }
        if (angles != null) {
            return column.refuse(row, offset, ", which is not a number of " + Angles.name(options.units()) + "." + all
                    + column.markerAdvice(row)
                    + codeAdvice(column, row) + " For labels of your own, pass levels= in place of units.");
        }
        return column.refuse(row, offset, ", which is neither an English compass point nor a number." + all
                + " Pass levels=, all the labels in order round the circle (clockwise from north)."
                + column.markerAdvice(row) + codeAdvice(column, row));
    }

    private static String codeAdvice(ColumnReader column, int row) {
        return column.markerAdvice(row).isEmpty() ? "" : " If it stands for a calm, pass codes={\"calm\": "
                + column.show(row) + "}, and likewise for a variable direction.";
    }
}
