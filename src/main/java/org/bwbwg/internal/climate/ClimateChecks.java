package org.bwbwg.internal.climate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.bwbwg.data.MagnitudeUnits;
import org.bwbwg.data.Notice;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.numerics.Text;

/** The warnings that go with a climate: where it differs from the rows, and where it rests on no rows at all. */
public final class ClimateChecks {
    /** A total this far from the rows' is reported unless chance explains it. */
    private static final double NOTABLE_GAP = 0.05;
    /** A total this far from the rows' is always reported. */
    private static final double LARGE_GAP = 0.1;
    private static final double CHANCE_DEVIATIONS = 2;
    /** Calms that the law supplies are reported if they move the mean by this share. */
    private static final double NOTABLE_CALMS = 0.02;
    /** So much of a total may come from an open class without a warning. */
    private static final double MOST_FROM_OPEN_CLASS = 0.2;
    /** So much of a total may come from above the highest row. A right model of 100 rows seldom exceeds it. */
    private static final double MOST_FROM_BEYOND = 0.3;
    private static final double MOST_OF_SECTOR_FROM_BEYOND = 0.5;
    /** The law puts far more below the threshold if its odds of that are so many times those of a calm. */
    private static final double FAR_ODDS = 2.5;
    private static final double FAR_SHARE = 0.1;
    private static final int MOST_LISTED = 6;

    private final Climate climate;
    private final RowFigures rows;
    private final List<Notice> notices = new ArrayList<>();
    private final List<String> gaps = new ArrayList<>();
    private boolean beyondChance;
    /** Whether a warning already explains the difference that the supplied calms make. */
    private boolean calmsReported;

    private ClimateChecks(Climate climate) {
        this.climate = climate;
        rows = climate.rows();
    }

    /** Returns the warnings for a table or file of the climate. */
    public static List<Notice> ofTable(Climate climate) {
        ClimateChecks checks = new ClimateChecks(climate);
        SpeedUnits.doubt(climate).ifPresent(checks.notices::add);
        checks.suppliedCalms();
        boolean speed = SpeedUnits.maybeSpeed(climate.units());
        checks.compareMoment("mean", 1);
        if (speed) {
            checks.compareMoment("power density", 3);
        }
        checks.reportGaps();
        int order = speed ? 3 : 1;
        double top = Math.nextUp(climate.rows().highestLimit());
        double[] beyond = climate.partialMoments(order, top, Double.POSITIVE_INFINITY);
        double[] whole = climate.partialMoments(order, 0, Double.POSITIVE_INFINITY);
        checks.tail(speed ? "power density" : "mean", beyond, whole);
        return List.copyOf(checks.notices);
    }

    /** Returns the warnings for the energy of a turbine in the climate. */
    public static List<Notice> ofEnergy(Climate climate, Energy energy) {
        ClimateChecks checks = new ClimateChecks(climate);
        SpeedUnits.doubt(climate).ifPresent(checks.notices::add);
        checks.suppliedCalms();
        checks.compare("energy", energy.total(), energy.observedTotal(), energy::powerAt);
        checks.reportGaps();
        checks.tail("energy", energy.above(Math.nextUp(climate.rows().highestLimit())), energy.above(0));
        energy.lostInCalms().ifPresent(checks.notices::add);
        return List.copyOf(checks.notices);
    }

    /** Returns the note for a fit's summary if its totals are far from the rows'. It does not assume that x is wind. */
    public static Optional<Notice> againstRows(Climate climate) {
        ClimateChecks checks = new ClimateChecks(climate);
        checks.calmsReported = climate.calmsFromLaw();
        MagnitudeUnits units = climate.units();
        checks.compareMoment("mean of x", 1);
        if (SpeedUnits.maybeSpeed(units)) {
            checks.compareMoment(units.isSpeed() ? "mean of x^3, and so its power density," : "mean of x^3", 3);
        }
        checks.reportGaps();
        return checks.notices.stream().findFirst();
    }

    /** Returns the note for a fit whose law puts far more below the threshold than there were calms. */
    public static Optional<Notice> belowThreshold(Climate climate) {
        double calm = climate.rows().calmShare();
        double below = calm == 0 ? 0 : climate.lawShareBelow();
        if (!(below - calm > FAR_SHARE && below * (1 - calm) > FAR_ODDS * calm * (1 - below))) {
            return Optional.empty();
        }
        return Optional.of(new Notice(Notice.Category.FIT, "The fitted law puts " + percent(below) + " of its mass"
                + " below " + Text.plain(climate.threshold(), 6) + ", but only " + percent(calm) + " of the rows were"
                + " there. Its parameters, predictions and distribution include that mass, so trust them only above the"
                + " threshold. sector_table keeps to the share that was recorded."));
    }

    private void suppliedCalms() {
        if (!climate.calmsFromLaw()) {
            return;
        }
        double windMean = climate.partialMoment(1, 0, Double.POSITIVE_INFINITY) / (1 - climate.calmShare());
        double drop = 1 - climate.moment(1) / windMean;
        calmsReported = drop > NOTABLE_CALMS;
        if (calmsReported) {
            notices.add(new Notice(Notice.Category.FIT, "No row is below the threshold of "
                    + Text.plain(climate.threshold(), 6) + ", so the calms seem to have been removed. The fitted law"
                    + " supplies them, as " + percent(climate.calmShare()) + " of the time, which lowers the mean by "
                    + percent(drop) + ". State their true share with calm_share=, or calm_share=0 if there were"
                    + " none."));
        }
    }

    private void compareMoment(String figure, int order) {
        compare(figure, calmsReported ? climate.partialMoment(order, 0, Double.POSITIVE_INFINITY)
                : climate.moment(order), rows.moment(order), RowFigures.power(order));
    }

    private void compare(String figure, double fitted, double observed, DoubleUnaryOperator function) {
        double ratio = fitted / (calmsReported ? 1 - climate.calmShare() : 1) / observed;
        double gap = Math.abs(ratio - 1);
        if (!(gap > NOTABLE_GAP)) {
            return;
        }
        boolean real = !(gap <= CHANCE_DEVIATIONS * rows.chance(function));
        if (gap > LARGE_GAP || real && gap > NOTABLE_GAP + rows.coarseness(function)) {
            beyondChance |= real;
            gaps.add(figure + " is " + (observed == 0 ? "not 0, unlike" : ratio > 3
                    ? Text.significant(ratio, 2) + " times" : percent(gap) + (ratio > 1 ? " above" : " below"))
                    + " that of the rows");
        }
    }

    private void reportGaps() {
        if (gaps.isEmpty()) {
            return;
        }
        String better = climate.fit().distribution() instanceof BwbwgMixture mixture && mixture.components().size() > 1
                ? "fit_bwbwg_mixture with more components, or fewer sectors, may follow the rows more closely."
                : "fit_bwbwg_mixture usually follows the rows more closely.";
        notices.add(new Notice(Notice.Category.FIT, "The fit's " + String.join(", and its ", gaps) + ". "
                + (beyondChance ? "" : "Chance could explain that, since the record is short for this figure; a longer"
                        + " one would settle it. ") + better));
    }

    /** Reports a figure of which much comes from speeds above all that the rows describe, in total or in a sector. */
    private void tail(String figure, double[] beyond, double[] whole) {
        boolean open = rows.openClass() != null;
        double allBeyond = 0;
        double all = 0;
        List<String> sectors = new ArrayList<>();
        for (int k = 0; k < whole.length; k++) {
            allBeyond += beyond[k];
            all += whole[k];
            if (beyond[k] > MOST_OF_SECTOR_FROM_BEYOND * whole[k] && whole[k] > 0) {
                sectors.add(climate.fit().directions().names().get(k));
            }
        }
        String where;
        if (all > 0 && allBeyond > (open ? MOST_FROM_OPEN_CLASS : MOST_FROM_BEYOND) * all) {
            where = percent(allBeyond / all) + " of the " + figure;
        } else if (!sectors.isEmpty()) {
            where = "Over half of the " + figure + " in the sector" + (sectors.size() > 1 ? "s " : " ")
                    + String.join(", ", sectors.subList(0, Math.min(MOST_LISTED, sectors.size())))
                    + (sectors.size() > MOST_LISTED ? " and " + (sectors.size() - MOST_LISTED) + " more" : "");
        } else {
            return;
        }
        String limit = Text.plain(rows.highestLimit(), 4);
        notices.add(new Notice(Notice.Category.FIT, where + (open
                ? " comes from the open class above " + limit + ", where the rows give no values. The tail there is"
                        + " extrapolated from the classes below it. Use data with more classes at the top."
                : " comes from values above " + limit + ", the highest in the rows, so it rests on the model's tail"
                        + " alone. Use a longer record or fewer sectors, or compare with fit_bwbwg_mixture.")));
    }

    private static String percent(double share) {
        return Text.fixed(100 * share, share < 0.1 || share > 0.99 && share < 1 ? 1 : 0) + "%";
    }
}
