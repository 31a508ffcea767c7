package org.bwbwg.data;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.text.Compass;
import org.bwbwg.internal.text.Labels;
import org.bwbwg.internal.text.Numeral;
import org.bwbwg.numerics.Text;

/**
 * Gives each direction a provisional slot, and decides what the slots mean once every row has been seen.
 *
 * <p>Where the options settle m, a slot is the sector. A compass label's slot is its point of 32, and that of an angle
 * without m is the number of its distinct value.
 */
final class Coding {
    private final InputOptions options;
    private final int m;
    private final Levels levels;
    private final Angles angles;
    /** The one kind of direction that the column holds; null before the first usable row. */
    private Meaning kind;
    private Witness example;
    /** The compass points seen, a bit each. */
    private int points;

    Coding(InputOptions options) {
        this.options = options;
        m = options.m();
        levels = options.levels() == null ? null : new Levels(options.levels());
        angles = options.units() == Units.INDEX ? null : new Angles(options);
    }

    /** Tells whether the directions are angles, and too many for each to be kept. */
    boolean continuous() {
        return kind == Meaning.NUMBER && angles != null && angles.continuous();
    }

    /** Replaces continuous angles by their sectors, and by -1 where they are outside the range seen so far. */
    void toSectors(double[] values, int count) {
        angles.toSectors(values, count);
    }

    /** Returns the slot of a row's direction, which is neither missing, calm nor variable. */
    int slot(ColumnReader column, int row, long offset, double value) {
        Meaning meaning = column.meaning(row, value);
        if (meaning != kind) {
            begin(meaning, column, row, offset);
        }
        int whole = (int) value;
        if (meaning == Meaning.COMPASS) {
            if ((points & 1 << whole) == 0) {
                admitPoint(whole, column, row, offset);
            }
            return whole;
        }
        if (meaning == Meaning.NUMBER) {
            if (angles != null) {
                return angles.slot(value, column, row, offset);
            }
            return levels == null && whole == value && whole >= 0 && whole < m ? whole
                    : otherNumber(value, column, row, offset);
        }
        return meaning == Meaning.LEVEL ? whole : Angles.sector(value / 24, value, m == 0 ? 24 : m, Units.HOURS);
    }

    /** Returns the sector of a row that is left out, whose direction nothing has checked, or -1 if it has none. */
    int sectorIfAny(Meaning meaning, double value, int count) {
        if (meaning == Meaning.LEVEL || meaning == Meaning.NUMBER && levels != null) {
            return meaning == Meaning.LEVEL ? (int) value : levels.sector(value);
        }
        if (meaning != kind) {
            return -1;
        }
        if (meaning == Meaning.COMPASS) {
            return Compass.coarsest((int) value) <= count ? (int) value * count / Compass.POINTS : -1;
        }
        if (meaning == Meaning.CLOCK) {
            return Angles.sector(value / 24, value, count, Units.HOURS);
        }
        if (angles == null) {
            return value == (int) value && value >= 0 && value < count ? (int) value : -1;
        }
        return angles.plausible(value) ? Angles.sector(options.turns(value), value, count, options.units()) : -1;
    }

    /** Takes in what later rows showed, and returns this coding's slot for each of theirs, or null for the same. */
    int[] merge(Coding later, long offset) {
        if (later.kind != null) {
            adopt(later.kind, Witness.first(null, later.example, offset));
        }
        points |= later.points;
        int[] slots = angles == null ? null : angles.merge(later.angles, offset);
        return kind == Meaning.NUMBER ? slots : null;
    }

    /** Decides on the sectors, adding any warnings to {@code notices}. There must have been a usable row. */
    Directions settle(List<Notice> notices) {
        if (levels != null) {
            return Directions.of(Directions.LEVELS, Arrays.asList(options.levels()));
        }
        if (kind == Meaning.COMPASS) {
            return new Directions(Directions.COMPASS, m == 0 ? coarsestCompass() : m, null);
        }
        if (kind == Meaning.CLOCK) {
            return new Directions(Units.HOURS.text(), m == 0 ? 24 : m, null);
        }
        return new Directions(options.units().text(), angles == null ? m : angles.settle(notices), null);
    }

    /** Returns the sector of each slot, under a coding that was settled on these rows or on more. */
    int[] sectors(Directions settled) {
        int count = settled.m();
        boolean compass = kind == Meaning.COMPASS;
        if (kind != null && (compass != settled.kind().equals(Directions.COMPASS) || m != 0 && m != count
                || compass && count < coarsestCompass() || kind == Meaning.CLOCK && count != slots())) {
            throw new BadInputException("direction has " + example.describe(options) + ", but these rows do not"
                    + " fit the " + settled + " that were settled on. Settle them on all the rows.");
        }
        if (kind == Meaning.NUMBER && m == 0) {
            return angles.sectors(count);
        }
        int[] sectors = new int[slots()];
        for (int slot = 0; slot < sectors.length; slot++) {
            sectors[slot] = compass ? slot * count / Compass.POINTS : slot;
        }
        return sectors;
    }

    /** Returns how many slots there are so far. */
    int slots() {
        if (kind == Meaning.COMPASS) {
            return Compass.POINTS;
        }
        if (kind == Meaning.CLOCK && m == 0) {
            return 24;
        }
        return m == 0 && angles != null ? angles.distinct() : m;
    }

    void write(StateWriter out) {
        out.put(example);
        if (kind != null) {
            out.put(kind.ordinal());
        }
        out.put(points);
        if (angles != null) {
            angles.write(out);
        }
    }

    void read(StateReader in) {
        example = in.witness();
        kind = example == null ? null : Meaning.values()[in.whole(Meaning.LEVEL.ordinal())];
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

    private void begin(Meaning meaning, ColumnReader column, int row, long offset) {
        if (meaning == Meaning.UNKNOWN) {
            throw unknown(column, row, offset);
        }
        if (meaning == Meaning.COMPASS && options.units() == Units.HOURS) {
            throw column.refuse(row, offset, ", a compass point, but units is \"hours\". Leave units out.");
        }
        if (kind == null && meaning == Meaning.NUMBER && m == 0 && angles == null) {
            throw column.refuse(row, offset, ", so it is read as sector indices, and those need m: the largest index"
                    + " seen need not be m - 1. Pass m=, the number of sectors. If these are angles or times, pass"
                    + " units=\"degrees\", \"radians\" or \"hours\".");
        }
        if (kind == null || levels == null) {
            adopt(meaning, new Witness(column.show(row), offset + row));
        }
    }

    private void adopt(Meaning meaning, Witness witness) {
        if (kind == null) {
            kind = meaning;
            example = witness;
        } else if (kind != meaning && levels == null) {
            throw new BadInputException("direction mixes two kinds of value: " + example.describe(options)
                    + " and " + witness.describe(options) + ". Write all directions one way, or, if one of them marks"
                    + " a missing value, pass it in missing=.");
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
            advice += " If it marks a missing value, pass missing=" + Text.plain(value) + ".";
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
            return column.refuse(row, offset, ", which is not a number of " + options.units().text() + "." + all
                    + " If it marks a missing value, pass missing=" + column.show(row) + ". For labels of your own,"
                    + " pass levels= in place of units.");
        }
        return column.refuse(row, offset, ", which is neither an English compass point nor a number." + all
                + " Pass levels=, all the labels in order round the circle (clockwise from north), or missing= for"
                + " a label that marks a missing value.");
    }
}
