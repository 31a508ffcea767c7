package org.bwbwg.inference;

import java.util.Locale;
import java.util.Objects;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Text;

/**
 * Settings for the figures of a wind climate. Immutable.
 *
 * <pre>{@code
 * SectorTable table = SectorTable.of(fit, ClimateOptions.DEFAULT.withAirDensity(1.18).withCalmShare(0.04));
 * }</pre>
 */
public final class ClimateOptions {
    /** The calms as they were recorded, standard air, and Weibulls that keep the mean. */
    public static final ClimateOptions DEFAULT = new ClimateOptions(Double.NaN, SectorTable.STANDARD_AIR_DENSITY,
            WeibullRule.MOMENTS);

    private final double calmShare;
    private final double airDensity;
    private final WeibullRule weibull;

    /**
     * How a {@link SectorTable} chooses the one Weibull that stands for a sector. Both rules keep the power density.
     */
    public enum WeibullRule {
        /** The Weibull also has the sector's mean speed. */
        MOMENTS,
        /** The Weibull also has the sector's share of the time above its mean speed, as in WAsP. */
        WASP;

        /**
         * Returns the rule of this name, in any case.
         *
         * @throws IllegalArgumentException if there is none
         */
        public static WeibullRule named(String name) {
            for (WeibullRule rule : values()) {
                if (name != null && rule.name().equals(name.toUpperCase(Locale.ROOT))) {
                    return rule;
                }
            }
            throw new BadInputException("weibull is \"" + name + "\", but it must be \"moments\" or \"wasp\".");
        }
    }

    private ClimateOptions(double calmShare, double airDensity, WeibullRule weibull) {
        this.calmShare = calmShare;
        this.airDensity = airDensity;
        this.weibull = weibull;
    }

    /**
     * Returns these settings with the share of the time that was calm, in place of the share among the rows. State it
     * where the calms were removed before the fit.
     *
     * @throws IllegalArgumentException unless it is at least 0 and below 1
     */
    public ClimateOptions withCalmShare(double share) {
        return new ClimateOptions(Climate.checkCalmShare(share), airDensity, weibull);
    }

    /**
     * Returns these settings with another density of air, in kg/m&sup3;. It enters the power density alone.
     *
     * @throws IllegalArgumentException unless it is positive
     */
    public ClimateOptions withAirDensity(double density) {
        if (!(density > 0 && Double.isFinite(density))) {
            throw new BadInputException("air_density is " + Text.plain(density)
                    + ", but it must be positive, such as 1.225 kg/m^3.");
        }
        return new ClimateOptions(calmShare, density, weibull);
    }

    /** Returns these settings with another rule for a table's scale and shape. */
    public ClimateOptions withWeibull(WeibullRule rule) {
        return new ClimateOptions(calmShare, airDensity, Objects.requireNonNull(rule, "rule"));
    }

    double airDensity() {
        return airDensity;
    }

    WeibullRule weibull() {
        return weibull;
    }

    /** Returns the climate of a joint fit, which {@code purpose} needs. */
    Climate climate(Fit fit, String purpose) {
        Climate.requireJoint(fit, purpose);
        return Climate.of(fit, calmShare);
    }
}
