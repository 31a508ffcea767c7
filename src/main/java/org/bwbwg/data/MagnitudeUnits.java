package org.bwbwg.data;

import java.util.List;
import java.util.Optional;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.text.Labels;
import org.bwbwg.internal.text.SpeedUnit;

/**
 * The units of x. The usual spellings of m/s, knots, mph, km/h and cm/s are speeds that can be converted, and any other
 * text is only a label. Immutable.
 *
 * <pre>{@code
 * MagnitudeUnits units = MagnitudeUnits.of("kt");
 * double speed = 12 * units.metresPerSecond();
 * }</pre>
 */
public final class MagnitudeUnits {
    /** Nothing was said about the units. */
    public static final MagnitudeUnits UNSTATED = new MagnitudeUnits("", Double.NaN);

    private final String label;
    private final double metresPerSecond;

    private MagnitudeUnits(String label, double metresPerSecond) {
        this.label = label;
        this.metresPerSecond = metresPerSecond;
    }

    /** Returns the units of this name, or {@link #UNSTATED} for null or blank text. */
    public static MagnitudeUnits of(String name) {
        String label = Labels.clean(name);
        if (label.isEmpty()) {
            return UNSTATED;
        }
        Optional<SpeedUnit> speed = SpeedUnit.parse(label);
        return speed.isEmpty() ? new MagnitudeUnits(label, Double.NaN)
                : new MagnitudeUnits(speed.get().label(), speed.get().metresPerSecond());
    }

    /** Returns the name to print: the standard spelling of a speed, any other text as given, or "" if unstated. */
    public String label() {
        return label;
    }

    /** Tells whether any units were given. */
    public boolean stated() {
        return !label.isEmpty();
    }

    /** Tells whether these are known units of speed. */
    public boolean isSpeed() {
        return !Double.isNaN(metresPerSecond);
    }

    /**
     * Returns one unit in m/s. Unstated units count as m/s.
     *
     * @throws IllegalArgumentException if the units are only a label
     */
    public double metresPerSecond() {
        if (stated() && !isSpeed()) {
            List<String> known = List.of(SpeedUnit.values()).stream().map(SpeedUnit::label).toList();
            throw new BadInputException("x_units is " + Labels.quote(label) + ", which is not a known unit of speed."
                    + " If x is a speed, give it in one of " + Labels.list(known) + ".");
        }
        return stated() ? metresPerSecond : 1;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof MagnitudeUnits that && label.equals(that.label);
    }

    @Override
    public int hashCode() {
        return label.hashCode();
    }

    @Override
    public String toString() {
        return label;
    }
}
