package org.bwbwg.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Interval;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.internal.climate.ClimateChecks;
import org.bwbwg.internal.climate.Energy;
import org.bwbwg.internal.wind.ClimateIntervals;

/**
 * The gross yearly energy of a turbine in a fit's wind climate, at the height of the measurements and before any loss.
 * Each figure of a sector is its part of the total, so the sectors add up to the total.
 *
 * <pre>{@code
 * EnergyYield gross = EnergyYield.of(fit, kilowatts, ClimateOptions.DEFAULT);
 * double kilowattHours = gross.total().energy();
 * }</pre>
 *
 * @param sectors a row for each sector
 * @param total the row for all time
 * @param notices what the user should be warned of, such as an energy that is far from the rows'
 */
public record EnergyYield(List<Row> sectors, Row total, List<Notice> notices) {
    /** The hours of a year, as the wind industry counts them. */
    public static final double HOURS = 8760;

    private static final String PURPOSE = "a turbine's energy";

    /**
     * The figures of one sector, or of all.
     *
     * @param energy the mean power times {@link #HOURS}: kWh for a curve in kW
     * @param observedEnergy the same of the rows themselves; NaN for a fit that was put together without its tally
     * @param meanPower over all time, in the curve's unit
     * @param capacityFactor the mean power as a share of the curve's highest
     */
    public record Row(double energy, double observedEnergy, double meanPower, double capacityFactor) {
    }

    /**
     * The confidence intervals of one row. They cover the sampling of the record alone, so none of their ends is a P90.
     *
     * @param energy that of the energy
     * @param meanPower that of the mean power
     * @param capacityFactor that of the capacity factor
     */
    public record Bounds(Interval energy, Interval meanPower, Interval capacityFactor) {
    }

    /** Returns the energy in the climate of a joint fit, with the calms that were recorded. */
    public static EnergyYield of(Fit fit, PowerCurve curve) {
        return of(fit, curve, ClimateOptions.DEFAULT);
    }

    /**
     * Returns the energy in the climate of a joint fit. The curve is used as it is, whatever the air density.
     *
     * @throws IllegalArgumentException if the fit is a regression, or x was declared to be no speed
     */
    public static EnergyYield of(Fit fit, PowerCurve curve, ClimateOptions options) {
        Climate climate = options.climate(fit, PURPOSE);
        Energy energy = energy(climate, curve);
        double[] fitted = withTotal(energy.sectors());
        double[] observed = withTotal(energy.observedSectors());
        List<Row> rows = IntStream.range(0, fitted.length).mapToObj(k -> new Row(HOURS * fitted[k],
                HOURS * observed[k], fitted[k], fitted[k] / curve.ratedPower())).toList();
        return new EnergyYield(rows.subList(0, fit.m()), rows.get(fit.m()), ClimateChecks.ofEnergy(climate, energy));
    }

    /**
     * Returns intervals for the energy of a bootstrap's fit, in the order of {@link #rows()}. The calms are resampled
     * too, unless their share is stated.
     */
    public static List<Bounds> bounds(Bootstrap bootstrap, PowerCurve curve, ClimateOptions options, double level) {
        int m = bootstrap.fit().m();
        ClimateIntervals power = ClimateIntervals.of(bootstrap, level, options.climate(bootstrap.fit(), PURPOSE),
                climate -> withTotal(energy(climate, curve).sectors()), k -> k < m);
        return IntStream.rangeClosed(0, m).mapToObj(k -> new Bounds(scaled(power, k, HOURS), scaled(power, k, 1),
                scaled(power, k, 1 / curve.ratedPower()))).toList();
    }

    /** Returns the sectors' rows and then the total. */
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>(sectors);
        rows.add(total);
        return rows;
    }

    private static Energy energy(Climate climate, PowerCurve curve) {
        return new Energy(climate, curve.speeds(), curve.powers());
    }

    private static double[] withTotal(double[] parts) {
        return DoubleStream.concat(Arrays.stream(parts), DoubleStream.of(Arrays.stream(parts).sum())).toArray();
    }

    private static Interval scaled(ClimateIntervals power, int row, double factor) {
        return new Interval(factor * power.lower()[row], factor * power.upper()[row]);
    }
}
