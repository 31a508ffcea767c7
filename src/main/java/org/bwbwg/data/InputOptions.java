package org.bwbwg.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.text.Labels;
import org.bwbwg.numerics.Text;

/**
 * How to read the columns. Immutable: each {@code with} method returns a changed copy, and refuses a bad value at once.
 *
 * <pre>{@code
 * InputOptions options = InputOptions.DEFAULT.withUnits(Units.DEGREES).withM(12).withMissing(999);
 * }</pre>
 */
public final class InputOptions implements Serializable {
    /** Numbers are sector indices, labels are compass points, and messages count rows from 0. */
    public static final InputOptions DEFAULT = new InputOptions();

    static final int MIN_SECTORS = 3;
    static final int MAX_SECTORS = 1440;
    private static final long serialVersionUID = 1;

    private int m;
    private Units units = Units.INDEX;
    private String[] levels;
    private double[] missing = {};
    private String[] missingLabels = {};
    private double calm;
    private double resolution;
    private int firstRow;
    private boolean unnumbered;
    private Units circularUnits;
    private double origin;
    private boolean counterClockwise;
    /** Null if not given, as in options that were stored in format 1. */
    private String xUnits;

    private InputOptions() {
    }

    /** Sets the number of sectors, from 3 to 1,440. */
    public InputOptions withM(int sectors) {
        InputOptions copy = copy();
        copy.m = checkSectors(sectors);
        return copy.consistent();
    }

    /** Sets what numbers in the column of directions mean. */
    public InputOptions withUnits(Units meaning) {
        InputOptions copy = copy();
        copy.units = Objects.requireNonNull(meaning, "units");
        return copy.consistent();
    }

    /** Sets the labels of the sectors, in order round the circle. */
    public InputOptions withLevels(List<String> labels) {
        InputOptions copy = copy();
        copy.levels = labels.toArray(new String[0]);
        Levels.check(copy.levels);
        return copy.consistent();
    }

    /** Sets the numbers that stand for a missing direction or magnitude, such as 999 or -9999. */
    public InputOptions withMissing(double... markers) {
        InputOptions copy = copy();
        copy.missing = markers.clone();
        return copy;
    }

    /** Sets the texts that stand for a missing value, beside the usual ones such as NA. Case does not matter. */
    public InputOptions withMissingLabels(List<String> markers) {
        List<String> folded = new ArrayList<>();
        for (String marker : markers) {
            folded.add(Labels.fold(marker));
        }
        InputOptions copy = copy();
        copy.missingLabels = folded.toArray(new String[0]);
        return copy;
    }

    /** Makes rows below a threshold calms, and conditions the likelihood on their absence. */
    public InputOptions withCalm(double threshold) {
        if (!(threshold >= 0 && Double.isFinite(threshold))) {
            throw new BadInputException("calm is " + Text.plain(threshold)
                    + ", but must be a finite number, 0 or more: the magnitude below which a row is calm.");
        }
        InputOptions copy = copy();
        copy.calm = Math.abs(threshold);
        return copy;
    }

    /** Says that magnitudes were rounded to this step, so that a row is the interval x &plusmn; step/2. */
    public InputOptions withResolution(double step) {
        if (!(step > 0 && Double.isFinite(step))) {
            throw new BadInputException("resolution is " + Text.plain(step)
                    + ", but must be a positive, finite number: the step to which x was rounded.");
        }
        InputOptions copy = copy();
        copy.resolution = step;
        return copy;
    }

    /** Sets the units of x, as {@link MagnitudeUnits#of} reads them. The values are not converted. */
    public InputOptions withXUnits(String name) {
        InputOptions copy = copy();
        MagnitudeUnits given = MagnitudeUnits.of(name);
        copy.xUnits = given.stated() ? given.label() : null;
        return copy;
    }

    /** Sets the number that messages give the first row. */
    public InputOptions withFirstRow(int number) {
        InputOptions copy = copy();
        copy.firstRow = number;
        copy.unnumbered = false;
        return copy;
    }

    /** Makes messages say "some row", for data whose rows have no order that the user knows, as on a cluster. */
    public InputOptions withoutRowNumbers() {
        InputOptions copy = copy();
        copy.unnumbered = true;
        return copy;
    }

    /**
     * Reads angles as R's circular package describes them, and turns them into bearings clockwise from north.
     *
     * @param angleUnits "degrees", "radians" or "hours"
     * @param zero where the angle 0 points, in radians counter-clockwise from east
     * @param rotation "clock" or "counter"
     */
    public InputOptions withCircular(String angleUnits, double zero, String rotation) {
        InputOptions copy = copy();
        copy.circularUnits = Units.parse(angleUnits);
        copy.counterClockwise = "counter".equals(rotation);
        if (copy.circularUnits == Units.INDEX || !Double.isFinite(zero)
                || !copy.counterClockwise && !"clock".equals(rotation)) {
            throw new BadInputException("direction is a circular object with units " + Labels.quote(angleUnits)
                    + ", zero " + Text.plain(zero) + " and rotation " + Labels.quote(rotation) + ". It needs degrees,"
                    + " radians or hours, a finite zero, and the rotation \"clock\" or \"counter\".");
        }
        copy.origin = (0.25 - zero / (2 * Math.PI)) % 1;
        return copy.consistent();
    }

    static int checkSectors(int sectors) {
        if (sectors < MIN_SECTORS || sectors > MAX_SECTORS) {
            throw new BadInputException("m is " + sectors + ", but the number of sectors must be from 3 to "
                    + Text.count(MAX_SECTORS) + ".");
        }
        return sectors;
    }

    /** Returns the number of sectors that the options settle, or 0 if it is left to the data. */
    int m() {
        if (levels != null) {
            return levels.length;
        }
        return m == 0 && units() == Units.HOURS ? 24 : m;
    }

    Units units() {
        return circularUnits == null ? units : circularUnits;
    }

    boolean circular() {
        return circularUnits != null;
    }

    /** Returns an angle's bearing as a share of the circle, not yet reduced to one turn. */
    double turns(double angle) {
        return origin + (counterClockwise ? -angle : angle) / units().turn();
    }

    String[] levels() {
        return levels;
    }

    double[] missing() {
        return missing;
    }

    String[] missingLabels() {
        return missingLabels;
    }

    MagnitudeUnits xUnits() {
        return MagnitudeUnits.of(xUnits);
    }

    double calm() {
        return calm;
    }

    double resolution() {
        return resolution;
    }

    /** Names a row, given its position from 0. */
    String row(long position) {
        return unnumbered ? "some row" : "row " + (position + firstRow);
    }

    /** Returns these options with a coding that is already settled in place of their own. */
    InputOptions coded(int sectors, Units meaning, String[] labels) {
        InputOptions copy = copy();
        copy.m = sectors;
        copy.units = meaning;
        copy.levels = labels;
        return copy;
    }

    /** Returns these options for a column of counts, where 999 is a count like any other. */
    InputOptions withoutMarkers() {
        return unnumbered ? DEFAULT.withoutRowNumbers() : DEFAULT.withFirstRow(firstRow);
    }

    /** Returns a hash, the same in every release, of all that decides what becomes of a row. */
    int fingerprint() {
        int numbers = Arrays.hashCode(new double[] {m(), calm, resolution, origin, counterClockwise ? 1 : 0});
        int hash = Arrays.hashCode(new int[] {numbers, units().name().hashCode(), Arrays.hashCode(levels),
            Arrays.hashCode(missing), Arrays.hashCode(missingLabels)});
        return hash + Objects.hashCode(xUnits);
    }

    private InputOptions consistent() {
        if (levels != null && m != 0 && m != levels.length) {
            throw new BadInputException("m is " + m + ", but levels has " + levels.length
                    + " labels, one for each sector. Leave m out.");
        }
        if (levels != null && units() != Units.INDEX) {
            throw new BadInputException("levels names the sectors, so direction cannot also be in "
                    + units().text() + ". Pass either levels or units.");
        }
        if (circular() && units != Units.INDEX && units != circularUnits) {
            throw new BadInputException("units is \"" + units.text() + "\", but direction is a circular object"
                    + " in " + circularUnits.text() + ". Leave units out.");
        }
        return this;
    }

    private InputOptions copy() {
        InputOptions copy = new InputOptions();
        copy.m = m;
        copy.units = units;
        copy.levels = levels;
        copy.missing = missing;
        copy.missingLabels = missingLabels;
        copy.calm = calm;
        copy.resolution = resolution;
        copy.firstRow = firstRow;
        copy.unnumbered = unnumbered;
        copy.circularUnits = circularUnits;
        copy.origin = origin;
        copy.xUnits = xUnits;
        copy.counterClockwise = counterClockwise;
        return copy;
    }
}
