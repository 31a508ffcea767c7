package org.bwbwg.internal.comparing;

import java.util.Arrays;
import java.util.List;
import org.bwbwg.data.Cells;
import org.bwbwg.data.NoFitException;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Timeline;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Model;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.scoring.LogLikelihood;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.numerics.Text;

/**
 * Rows cut into blocks of time, which are dealt out to the folds in turn. So every fold has a part of every season,
 * and a held-out row seldom has a neighbour among the fitted ones.
 */
public final class CrossValidation {
    private static final int MOST_FOLDS = 100;
    /** Chosen blocks are twice Politis and White's length, within these numbers of blocks in a fold. */
    private static final int FEWEST_IN_A_FOLD = 2;
    private static final int MOST_IN_A_FOLD = 40;

    private final Sample sample;
    private final int folds;
    /** The fold of each usable row. */
    private final int[] fold;

    /** Takes the steps of time in a block, or null to have them chosen. */
    public CrossValidation(Sample sample, int folds, Integer block) {
        if (folds < 2 || folds > MOST_FOLDS) {
            throw new BadInputException("folds is " + folds + ", but it must be from 2 to " + MOST_FOLDS
                    + "; 5 is usual.");
        }
        TimedRows rows = new TimedRows(List.of(sample), (group, row) -> row);
        if (block == null && rows.counts()) {
            throw new BadInputException("folds holds out blocks of time, but these rows have weights and no time, as a"
                    + " frequency table has. Pass the readings themselves, or time= if the rows do follow each other.");
        }
        TimeBlocks blocks = block != null ? TimeBlocks.ofSteps(rows, block) : TimeBlocks.equal(rows, Math.min(
                rows.instants, folds * (int) Math.max(FEWEST_IN_A_FOLD,
                        Math.min(MOST_IN_A_FOLD, TimeBlocks.allowed(rows) / 2 / folds))));
        if (blocks.count() < folds) {
            throw new BadInputException("folds is " + folds + ", but the rows give only " + blocks.describe(rows)
                    + ". Ask for fewer folds" + (block == null ? "." : ", or a shorter block."));
        }
        this.sample = sample;
        this.folds = folds;
        fold = new int[sample.size()];
        Timeline timeline = sample.timeline();
        for (int i = 0, row = 0; i < timeline.size(); i++) {
            if (timeline.used(i) >= 0) {
                fold[timeline.used(i)] = blocks.block[row] % folds;
            }
            row += timeline.kind(i) == Timeline.Kind.MISSING ? 0 : 1;
        }
    }

    public int folds() {
        return folds;
    }

    /**
     * Fits a model without one fold, from no start that has seen it, and returns that fold's log-likelihood.
     *
     * @throws NoFitException if the other folds have no fit
     */
    public double heldOut(Model model, int held) {
        Cells unseen = cells(held, true);
        if (unseen.total() == 0) {
            return 0;
        }
        Cells seen = cells(held, false);
        Estimate estimate;
        try {
            if (seen.total() == 0) {
                throw new NoFitException("No row is left.");
            }
            estimate = model.estimate(seen);
        } catch (NoFitException refusal) {
            throw new NoFitException("Without fold " + (held + 1) + " of " + Text.count(folds) + " there is no fit. "
                    + refusal.getMessage());
        }
        CylindricalDistribution distribution = model.distribution(estimate, estimate.values());
        double magnitudes = LogLikelihood.ofMagnitudes(distribution, unseen);
        if (model.conditional()) {
            return magnitudes;
        }
        double[] logShares = LogLikelihood.logShares(distribution, unseen.truncation());
        if (Arrays.stream(logShares).anyMatch(Double::isInfinite)) {
            // One row in a sector that the fit rules out would score minus infinity. So each gets half a row more.
            Arrays.setAll(logShares, k -> Math.log((seen.total() * Math.exp(logShares[k]) + 0.5)
                    / (seen.total() + logShares.length / 2.0)));
        }
        return magnitudes + LogLikelihood.ofDirections(logShares, unseen);
    }

    private Cells cells(int held, boolean inside) {
        double[] weights = new double[fold.length];
        Arrays.setAll(weights, i -> fold[i] == held == inside ? sample.weight(i) : 0);
        return sample.cellsWithWeights(weights);
    }
}
