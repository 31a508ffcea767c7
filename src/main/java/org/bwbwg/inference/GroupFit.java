package org.bwbwg.inference;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bwbwg.data.Dropped;
import org.bwbwg.data.Groups;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Model;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.internal.climate.ClimateChecks;
import org.bwbwg.internal.comparing.GroupAttempt;
import org.bwbwg.internal.directions.Peak;
import org.bwbwg.model.Progress;
import org.bwbwg.numerics.Parallel;

/**
 * One group's fit, or the reason why it has none.
 *
 * <pre>{@code
 * List<GroupFit> stations = GroupFit.all(BwbwgModel.FREE, Groups.read(columns, station, 3, options), Progress.NONE);
 * }</pre>
 *
 * @param fit the fit, if there is one
 * @param error otherwise the reason
 * @param dropped the group's rows that were left out
 */
public record GroupFit(Optional<Fit> fit, Optional<String> error, Dropped dropped) {
    /** A mean this far from the rows' is looked into. */
    private static final double NOTABLE_GAP = 0.05;

    /**
     * The figures of a fit that compare across groups and models, as its parameters do not. They are those of its
     * {@link SectorTable}.
     *
     * @param mean the mean of x, calms included
     * @param observedMean the same of the rows
     * @param calmShare the share of calms
     * @param mostFrequent the most frequent sector, or -1 if all are equally frequent
     * @param largestMean the sector with the largest mean, or -1 if all have the same
     * @param notices a warning if the mean is further from the rows' than chance explains
     */
    public record Figures(double mean, double observedMean, double calmShare, int mostFrequent, int largestMean,
            List<Notice> notices) {
    }

    /** Works out the figures that compare across groups, if there is a fit. */
    public Optional<Figures> figures() {
        return fit.map(Climate::of).map(climate -> {
            double mean = climate.moment(1);
            double observed = climate.rows().moment(1);
            return new Figures(mean, observed, climate.calmShare(), Peak.of(climate.frequencies()),
                    Peak.of(climate.sectorMoments(1)), Math.abs(mean / observed - 1) > NOTABLE_GAP
                            ? ClimateChecks.againstRows(climate).stream().toList() : List.of());
        });
    }

    /** Fits every group, on all cores. One that cannot be fitted does not stop the rest. */
    public static List<GroupFit> all(Model model, Groups groups, Progress progress) {
        return Parallel.map(groups.size(), group -> GroupAttempt.of(() -> model.fit(groups.sample(group)),
                groups.dropped(group)), done -> progress.report(done, groups.size()));
    }

    /**
     * Runs one group's fit, and keeps a refusal as its error.
     *
     * @deprecated Use {@link #all}.
     */
    @Deprecated
    public static GroupFit attempt(Supplier<Fit> fit, Dropped dropped) {
        return GroupAttempt.of(fit, dropped);
    }
}
