package org.bwbwg.bridge.operations;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Tally;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.scoring.NewRows;
import org.bwbwg.model.Draws;
import org.bwbwg.numerics.Parallel;

/** Scoring and drawing rows that a fit has not seen. */
public final class NewRowOperations {
    /** The warnings about a column judge it as a whole, which a handful of rows does not allow. */
    private static final int FEWEST_JUDGED = 50;

    private NewRowOperations() {
    }

    public static Message score(Message request) {
        Fit fit = StoredFit.read(request);
        Tally tally;
        double logLikelihood;
        if (request.has("state")) {
            tally = Input.tally(request);
            logLikelihood = NewRows.score(fit, tally);
        } else {
            // A few new rows may lie on a coarser lattice or compass than the fitted ones.
            Sample sample = Input.sample(request.put("m", fit.m()), "a score");
            tally = sample.tally();
            logLikelihood = NewRows.score(fit, sample);
        }
        double rows = tally.cells().total();
        return new Message().put("loglik", logLikelihood).put("nobs", rows)
                .put("dropped", StoredFit.counts(tally.dropped()))
                .warn(rows < FEWEST_JUDGED ? List.of() : tally.notices());
    }

    public static Message simulate(Message request) {
        Fit fit = StoredFit.read(request);
        int[] kept = fit.model().conditional() && !request.has("n") ? fittedSectors(request) : null;
        double rows = kept != null ? kept.length : request.number("n", Math.rint(fit.nobs()));
        int sets = request.integer("nsim", 1);
        DistributionOperations.checkSize("The request is for", Math.max(rows * sets, sets));
        int n = Message.whole("n", rows);
        if (n < 0 || sets < 0) {
            throw new BadInputException((n < 0 ? "n is " + n : "nsim is " + sets) + ", but it cannot be negative.");
        }
        int[] sectors = new int[n * sets];
        double[] x = new double[n * sets];
        for (int set = 0; set < sets; set++) {
            Parallel.checkInterrupt();
            SplittableRandom random = set == 0 ? new SplittableRandom(request.seed())
                    : Parallel.stream(request.seed(), set);
            Draws draws = kept == null ? NewRows.simulate(fit, n, random) : new Draws(kept,
                    Arrays.stream(kept).mapToDouble(k -> fit.distribution().magnitude(k).draw(random)).toArray());
            System.arraycopy(draws.sectors(), 0, sectors, set * n, n);
            System.arraycopy(draws.x(), 0, x, set * n, n);
        }
        Message reply = new Message();
        Table<Integer> table = new Table<>(reply, "table", new Positions(x.length))
                .direction("direction", fit.directions(), row -> sectors[row]).numbers("x", x);
        if (request.has("nsim")) {
            table.integer("sim", row -> row / n + 1);
        }
        return reply;
    }

    /** Returns the sectors of the rows that a regression used, or null if it keeps no rows or they had weights. */
    private static int[] fittedSectors(Message request) {
        if (request.has("state") || !Input.given(request) || request.has("weights")) {
            return null;
        }
        Sample sample = Input.sample(request, "a simulation");
        return IntStream.range(0, sample.size()).map(sample::sector).toArray();
    }

    /** The numbers from 0, as a list that takes no memory. */
    private static final class Positions extends AbstractList<Integer> {
        private final int size;

        Positions(int size) {
            this.size = size;
        }

        @Override
        public Integer get(int position) {
            return position;
        }

        @Override
        public int size() {
            return size;
        }
    }
}
