package org.bwbwg.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.read.Levels;
import org.bwbwg.internal.read.MarkerSet;
import org.bwbwg.internal.read.Settings;
import org.bwbwg.internal.read.Settings.Marker;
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
    // These are null if not given, as in options that were stored in format 1. Markers are kept by their role's name.
    private String xUnits;
    private Double offset;
    private TreeMap<String, double[]> markedNumbers;
    private TreeMap<String, String[]> markedLabels;
    /** Worked out at first use. Two threads may both do so, with equal results. */
    private transient Settings settings;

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

    /** Sets the numbers that stand for a missing value in the column of directions alone. */
    public InputOptions withMissingDirection(double... markers) {
        return marking(Marker.MISSING_DIRECTION, markers);
    }

    /** Sets the texts that stand for a missing value in the column of directions alone. */
    public InputOptions withMissingDirection(List<String> markers) {
        return marking(Marker.MISSING_DIRECTION, markers);
    }

    /** Sets the numbers that stand for a missing magnitude alone, such as 99, which is also a direction. */
    public InputOptions withMissingX(double... markers) {
        return marking(Marker.MISSING_X, markers);
    }

    /** Sets the texts that stand for a missing magnitude alone. */
    public InputOptions withMissingX(List<String> markers) {
        return marking(Marker.MISSING_X, markers);
    }

    /** Sets the numbers that stand for a calm in the column of directions, such as 0 where north is 360. */
    public InputOptions withCalmCodes(double... codes) {
        return marking(Marker.CALM, codes);
    }

    /** Sets the texts that stand for a calm in the column of directions, in any script. Case does not matter. */
    public InputOptions withCalmCodes(List<String> codes) {
        return marking(Marker.CALM, codes);
    }

    /** Sets the numbers that stand for a variable direction, such as 990. */
    public InputOptions withVariableCodes(double... codes) {
        return marking(Marker.VARIABLE, codes);
    }

    /** Sets the texts that stand for a variable direction, in any script. Case does not matter. */
    public InputOptions withVariableCodes(List<String> codes) {
        return marking(Marker.VARIABLE, codes);
    }

    /** Centres sector 0 on this angle or hour, in the units of the directions: 15 for sectors from 0 to 30 degrees. */
    public InputOptions withOffset(double centre) {
        if (!Double.isFinite(centre)) {
            throw new BadInputException("offset is " + Text.plain(centre)
                    + ", but must be a finite number: the centre of sector 0, in the units of the directions.");
        }
        InputOptions copy = copy();
        copy.offset = centre + 0.0;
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
        if (sectors < Settings.MIN_SECTORS || sectors > Settings.MAX_SECTORS) {
            throw new BadInputException("m is " + sectors + ", but the number of sectors must be from 3 to "
                    + Text.count(Settings.MAX_SECTORS) + ".");
        }
        return sectors;
    }

    /** Returns the number of sectors that the options settle, or 0 if it is left to the data. */
    private int m() {
        if (levels != null) {
            return levels.length;
        }
        return m == 0 && units() == Units.HOURS ? 24 : m;
    }

    private Units units() {
        return circularUnits == null ? units : circularUnits;
    }

    private boolean circular() {
        return circularUnits != null;
    }

    MagnitudeUnits xUnits() {
        return MagnitudeUnits.of(xUnits);
    }

    /** Returns these options as the readers use them, and refuses those that contradict each other. */
    Settings settings() {
        Settings known = settings;
        if (known == null) {
            known = new Settings(m(), units(), circular() ? new Settings.Circular(origin, counterClockwise) : null,
                    firstSector(), levels, markerSets(), calm, resolution, firstRow, !unnumbered);
            settings = known;
        }
        return known;
    }

    private double firstSector() {
        if (offset == null || units() == Units.INDEX && offset == 0) {
            return 0;
        }
        if (units() == Units.INDEX || Math.abs(offset) > units().turn()) {
            throw new BadInputException("offset is " + Text.plain(offset) + ", but it is the centre of sector 0, within"
                    + " one turn, in the units of the directions." + (units() == Units.INDEX ? " It needs angles or"
                            + " hours: pass units=\"degrees\", \"radians\" or \"hours\"." : ""));
        }
        return offset - (units() == Units.HOURS ? 12.0 / m() : 0);
    }

    private Map<Marker, MarkerSet> markerSets() {
        Map<Marker, MarkerSet> sets = new EnumMap<>(Marker.class);
        for (Marker role : Marker.values()) {
            MarkerSet own = new MarkerSet(numbers(role), labels(role));
            boolean code = role == Marker.CALM || role == Marker.VARIABLE;
            sets.put(role, code ? own : own.and(new MarkerSet(missing, missingLabels)));
        }
        String both = sets.get(Marker.CALM).sharedWith(sets.get(Marker.VARIABLE));
        if (both != null) {
            throw new BadInputException("codes has " + both + " both for calm and for variable. Keep it for variable:"
                    + " a row whose x is 0 is calm whatever its direction.");
        }
        return sets;
    }

    private double[] numbers(Marker role) {
        return markedNumbers == null ? new double[0] : markedNumbers.getOrDefault(role.name(), new double[0]);
    }

    private String[] labels(Marker role) {
        return markedLabels == null ? new String[0] : markedLabels.getOrDefault(role.name(), new String[0]);
    }

    private InputOptions marking(Marker role, double[] numbers) {
        InputOptions copy = copy();
        copy.markedNumbers = markedNumbers == null ? new TreeMap<>() : new TreeMap<>(markedNumbers);
        copy.markedNumbers.put(role.name(), numbers.clone());
        return copy;
    }

    private InputOptions marking(Marker role, List<String> labels) {
        InputOptions copy = copy();
        copy.markedLabels = markedLabels == null ? new TreeMap<>() : new TreeMap<>(markedLabels);
        copy.markedLabels.put(role.name(), labels.stream().map(Labels::fold).toArray(String[]::new));
        return copy;
    }

    /** Returns a hash, the same in every release, of all that decides what becomes of a row. */
    int fingerprint() {
        int numbers = Arrays.hashCode(new double[] {m(), calm, resolution, origin, counterClockwise ? 1 : 0});
        int hash = Arrays.hashCode(new int[] {numbers, units().name().hashCode(), Arrays.hashCode(levels),
            Arrays.hashCode(missing), Arrays.hashCode(missingLabels)});
        // The options that came with format 2 add nothing when they are not given.
        hash += Objects.hashCode(xUnits) + (offset == null ? 0 : 1 + offset.hashCode());
        for (Marker role : Marker.values()) {
            hash += role.name().hashCode() * (Arrays.hashCode(numbers(role)) + Arrays.hashCode(labels(role)) - 2);
        }
        return hash;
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
        copy.offset = offset;
        copy.markedNumbers = markedNumbers;
        copy.markedLabels = markedLabels;
        copy.counterClockwise = counterClockwise;
        return copy;
    }
}
