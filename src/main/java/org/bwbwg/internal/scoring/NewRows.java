package org.bwbwg.internal.scoring;

import java.util.Optional;
import java.util.SplittableRandom;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Tally;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.family.Families;
import org.bwbwg.internal.family.SerialMethods;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.Draws;
import org.bwbwg.numerics.Text;

/** Rows that a fit has not seen: their log-likelihood, and drawing them. */
public final class NewRows {
    private NewRows() {
    }

    /** Returns the log-likelihood of rows that were read under the fit's own options. */
    public static double score(Fit fit, Sample sample) {
        requireSameOptions(fit, sample.tally());
        Optional<SerialMethods> serial = Families.of(fit.model()).serial();
        if (serial.isPresent()) {
            return serial.get().score(fit, sample);
        }
        Cells cells = accurate(fit, sample.tally()) ? sample.tally().cells() : sample.exactCells();
        return LogLikelihood.of(fit.distribution(), cells, fit.model().conditional());
    }

    /** As {@link #score(Fit, Sample)}, from a summary of the rows. */
    public static double score(Fit fit, Tally tally) {
        requireSameOptions(fit, tally);
        if (Families.of(fit.model()).serial().isPresent() || !accurate(fit, tally)) {
            throw new BadInputException("A summary of the new rows is not enough to score them under this fit. Pass"
                    + " rows that are held in memory, up to two million at a time.");
        }
        return LogLikelihood.of(fit.distribution(), tally.cells(), fit.model().conditional());
    }

    /** Draws rows: consecutive ones from a model of rows in time, whose calms have the sector -1. */
    public static Draws simulate(Fit fit, int n, SplittableRandom random) {
        if (n < 0) {
            throw new BadInputException("n is " + n + ", but the number of rows to draw cannot be negative.");
        }
        return Families.of(fit.model()).serial().map(serial -> serial.simulate(fit, n, random))
                .orElseGet(() -> fit.distribution().sample(n, random));
    }

    private static boolean accurate(Fit fit, Tally tally) {
        return fit.estimate().largestShape() <= tally.accurateShape();
    }

    private static void requireSameOptions(Fit fit, Tally rows) {
        if (!rows.directions().equals(fit.directions())) {
            boolean turned = rows.directions().toString().equals(fit.directions().toString());
            throw new BadInputException("The new rows have " + rows.directions() + ", but the fit has "
                    + (turned ? "another offset or other labels" : fit.directions()) + ". Give directions as the"
                    + " fitted rows did, under the same options and with m=" + fit.m() + ".");
        }
        if (rows.cells().intervals() != fit.observed().intervals()) {
            throw new BadInputException("The " + (fit.observed().intervals() ? "fitted" : "new") + " rows are classes"
                    + " or rounded values, but the " + (fit.observed().intervals() ? "new" : "fitted") + " ones are"
                    + " exact, so their log-likelihoods would not compare. Give x_upper or resolution for both, or for"
                    + " neither.");
        }
        if (fit.xUnits().stated() && rows.xUnits().stated() && !fit.xUnits().label().equals(rows.xUnits().label())) {
            throw new BadInputException("The new x is in " + rows.xUnits().label() + ", but the fit is in "
                    + fit.xUnits().label() + ". Convert it first.");
        }
        fit.tally().ifPresent(fitted -> {
            requireSame("calm", fitted.calm(), rows.calm());
            requireSame("resolution", fitted.resolution(), rows.resolution());
        });
    }

    private static void requireSame(String option, double fitted, double given) {
        if (fitted != given) {
            throw new BadInputException("The new rows were read with a " + option + " of " + Text.plain(given)
                    + ", but the fitted ones with " + Text.plain(fitted) + ". Read them under the same options.");
        }
    }
}
