package org.bwbwg.internal.climate;

import java.util.Arrays;
import java.util.Optional;
import org.bwbwg.data.Notice;
import org.bwbwg.numerics.Text;

/**
 * The mean power of a turbine in a climate, by sector. The power curve is linear between its points and 0 outside
 * them, so the mean is a sum of partial moments, without a grid of speeds. A calm gives the power at a speed of 0, and
 * calms are shared among the sectors by their frequencies.
 */
public final class Energy {
    /** Calms that could hold this share of the energy are reported. */
    private static final double NOTABLE_LOSS = 0.01;

    private final Climate climate;
    /** The curve's speeds in the units of x. */
    private final double[] speeds;
    private final double[] powers;
    private final double[] sectors;

    /** Takes a checked power curve, with its speeds in m/s. */
    public Energy(Climate climate, double[] metresPerSecond, double[] powers) {
        double unit = SpeedUnits.metresPerSecond(climate.units(), "a turbine's energy");
        this.climate = climate;
        speeds = Arrays.stream(metresPerSecond).map(speed -> speed / unit).toArray();
        this.powers = powers;
        double[] wind = above(0);
        double[] frequencies = climate.frequencies();
        sectors = new double[wind.length];
        Arrays.setAll(sectors, k -> wind[k] + frequencies[k] * climate.calmShare() * powerAt(0));
    }

    /** Returns each sector's part of the mean power over all time. */
    public double[] sectors() {
        return sectors.clone();
    }

    /** Returns the mean power over all time. */
    public double total() {
        return Arrays.stream(sectors).sum();
    }

    /** Returns the mean power of the rows that have a speed. */
    public double observedTotal() {
        RowFigures rows = climate.rows();
        return (1 - rows.calmShare()) * rows.windMean(this::powerAt) + rows.calmShare() * powerAt(0);
    }

    /**
     * Returns each sector's part of {@link #observedTotal()}. Rows without a direction are shared among the sectors in
     * proportion to the power of the rows with one, so that no model enters.
     */
    public double[] observedSectors() {
        double[] frequencies = climate.rows().frequencies();
        double[] means = climate.rows().sectorMeans(this::powerAt);
        double[] parts = new double[means.length];
        Arrays.setAll(parts, k -> frequencies[k] > 0 ? frequencies[k] * means[k] : 0);
        double sum = Arrays.stream(parts).sum();
        double total = observedTotal();
        return Arrays.stream(sum == 0 ? frequencies : parts).map(part -> total * part / (sum == 0 ? 1 : sum)).toArray();
    }

    /** Returns the power at a speed in the units of x. */
    double powerAt(double x) {
        int found = Arrays.binarySearch(speeds, x);
        int next = -1 - found;
        if (found >= 0 || next == 0 || next == speeds.length) {
            return found >= 0 ? powers[found] : 0;
        }
        return powers[next - 1] + slope(next - 1) * (x - speeds[next - 1]);
    }

    /** Returns each sector's part of the mean power that comes from wind of at least this speed. */
    double[] above(double speed) {
        double[] parts = new double[climate.m()];
        for (int i = 0; i + 1 < speeds.length; i++) {
            double from = Math.max(speed, speeds[i]);
            // The curve's last speed belongs to it.
            double to = i + 2 == speeds.length ? Math.nextUp(speeds[i + 1]) : speeds[i + 1];
            if (from < speeds[i + 1] && (powers[i] != 0 || powers[i + 1] != 0)) {
                double slope = slope(i);
                double[] shares = climate.partialMoments(0, from, to);
                double[] firsts = slope == 0 ? shares : climate.partialMoments(1, from, to);
                for (int k = 0; k < parts.length; k++) {
                    parts[k] += powers[i] * shares[k] + slope * (firsts[k] - speeds[i] * shares[k]);
                }
            }
        }
        return parts;
    }

    /** Returns a warning if the turbine already runs at speeds that count as calm. */
    Optional<Notice> lostInCalms() {
        double most = climate.calmShare() * (powerAt(climate.threshold()) - powerAt(0));
        if (!(most > NOTABLE_LOSS * Math.abs(total()))) {
            return Optional.empty();
        }
        return Optional.of(new Notice(Notice.Category.FIT, "The power curve gives power below the calm threshold of "
                + Text.plain(climate.threshold(), 6) + ", but calms count as still air, so the energy is too low. Fit"
                + " with a threshold below the turbine's cut-in speed."));
    }

    private double slope(int segment) {
        return (powers[segment + 1] - powers[segment]) / (speeds[segment + 1] - speeds[segment]);
    }
}
