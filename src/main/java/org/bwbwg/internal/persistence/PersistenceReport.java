package org.bwbwg.internal.persistence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Timeline;
import org.bwbwg.internal.message.Caller;
import org.bwbwg.internal.persistence.Resemblance.Correlation;
import org.bwbwg.internal.persistence.Resemblance.Figure;
import org.bwbwg.internal.persistence.Resemblance.Point;
import org.bwbwg.numerics.Text;

/** What a model of persistence prints, and its warning. */
public final class PersistenceReport {
    /** A correlation that misses by this much, beyond what the record's length explains, is warned of. */
    private static final double LARGE_MISS = 0.15;

    private final Resemblance resemblance;
    private final SeriesModel model;

    /** Takes the figures to report. */
    public PersistenceReport(Resemblance resemblance) {
        this.resemblance = resemblance;
        model = resemblance.model;
    }

    /** Returns the record's figures beside the model's, under a few lines on the record and its cycles. */
    public String text() {
        Timeline timeline = model.sample.timeline();
        long known = Arrays.stream(model.history.x).filter(x -> x >= 0).count();
        String heading = "Persistence for a " + model.climate.fit().model().name() + " fit to " + Text.count(known)
                + " rows" + (timeline.seriesCount() > 1 ? " in " + Text.count(timeline.seriesCount()) + " series" : "")
                + (timeline.hasTimestamps() ? ", " + duration(1) + " apart" : "");
        List<List<String>> rows = new ArrayList<>(List.of(List.of("", "record", "model")));
        correlations(rows, "x", Correlation::x);
        correlations(rows, "cos(direction)", Correlation::cos);
        correlations(rows, "sin(direction)", Correlation::sin);
        for (Figure figure : resemblance.figures()) {
            boolean spell = figure.name().startsWith("spell");
            if (figure.name().equals("spells")) {
                rows.add(List.of(spellsTitle("x"), "", ""));
            }
            rows.add(List.of((spell ? "  " : "") + figure.words(), cell(figure, figure.observed()),
                    cell(figure, figure.fitted())));
        }
        return heading + "\n" + Caller.words(cycles(timeline)) + "\n\n" + Text.table(rows);
    }

    /** Says which spells are counted, given the name of x. */
    public String spellsTitle(String x) {
        return Double.isNaN(resemblance.lull()) ? "Spells of calm"
                : "Spells of " + x + " <= " + Text.plain(resemblance.lull(), 3);
    }

    /** Returns a warning if the model misses the record's correlation of x. */
    public List<Notice> notices() {
        List<Correlation> headline = resemblance.headline();
        double first = Math.max(0, headline.get(0).x().observed());
        // Bartlett's standard error of a correlation in an autoregression of order 1, at a long lag.
        double error = Math.sqrt((1 + first * first) / (1 - first * first) / model.sample.size());
        for (Correlation correlation : headline) {
            Point x = correlation.x();
            if (Math.abs(x.observed() - x.fitted()) > LARGE_MISS + 2 * error) {
                return List.of(new Notice(Notice.Category.FIT, "The correlation of x after "
                        + duration(correlation.lag()) + " is " + Text.fixed(x.observed(), 2) + " in the record, but "
                        + Text.fixed(x.fitted(), 2) + " in the model, so simulated series will not behave like the"
                        + " record. Look for stray values, and for rows of several stations that need series=."));
            }
        }
        return List.of();
    }

    private String cycles(Timeline timeline) {
        if (!timeline.hasTimestamps()) {
            return "No daily cycle or seasons, which need timestamps in time=." + (timeline.timed() ? ""
                    : " The rows are taken as consecutive steps.");
        }
        if (model.seasonal()) {
            return model.daily() ? "With the daily cycle and the seasons." : "With the seasons.";
        }
        return model.daily() ? "With the daily cycle. No seasons, which need rows from nearly all of the year."
                : "No daily cycle or seasons: the record is too short for them, or its steps too long.";
    }

    private void correlations(List<List<String>> rows, String of, Function<Correlation, Point> which) {
        rows.add(List.of("Correlation of " + of, "", ""));
        for (Correlation correlation : resemblance.headline()) {
            Point point = which.apply(correlation);
            rows.add(List.of("  after " + duration(correlation.lag()), decimals(point.observed()),
                    decimals(point.fitted())));
        }
    }

    private static String decimals(double value) {
        return Double.isNaN(value) ? "" : Text.fixed(value, 2);
    }

    private String cell(Figure figure, double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return switch (figure.name()) {
            case "calm_share" -> Text.fixed(100 * value, 1) + "%";
            case "spells" -> Text.count(Math.rint(value));
            case "spell_mean", "spell_95" -> duration(value);
            default -> Text.significant(value, 3);
        };
    }

    private String duration(double steps) {
        double seconds = steps * model.history.stepSeconds();
        if (Double.isNaN(seconds)) {
            return Text.plain(steps, 2) + (steps == 1 ? " step" : " steps");
        }
        if (seconds < Resemblance.HOUR) {
            return seconds < 60 ? Text.plain(seconds, 2) + " s" : Text.plain(seconds / 60, 2) + " min";
        }
        return model.history.stepSeconds() < CycleBasis.DAY ? Text.plain(seconds / Resemblance.HOUR, 2) + " h"
                : Text.plain(seconds / CycleBasis.DAY, 2) + (seconds == CycleBasis.DAY ? " day" : " days");
    }
}
