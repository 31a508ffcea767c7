package org.bwbwg.bridge.operations;

import java.util.Arrays;
import java.util.List;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.diagnostics.FittedRows;
import org.bwbwg.internal.family.Families;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.numerics.Parallel;

/** What only a mixture has. */
public final class MixtureOperations {
    private MixtureOperations() {
    }

    /** Answers the operation {@code membership}. */
    public static Message membership(Message request) {
        Fit fit = StoredFit.read(request);
        if (!(fit.distribution() instanceof BwbwgMixture mixture)) {
            throw new IllegalArgumentException("fit has no components, as it is a " + fit.model().title()
                    + " fit. Use fit_bwbwg_mixture.");
        }
        Families.requireIndependentRows(fit, "component_probabilities", "Use state_probabilities.");
        Sample sample = Input.sample(request, "the component probabilities");
        FittedRows.requireSameSectors(fit, sample.tally().cells());
        double[][] columns = new double[mixture.components().size()][sample.rowsGiven()];
        for (double[] column : columns) {
            Arrays.fill(column, Double.NaN);
        }
        for (int i = 0; i < sample.size(); i++) {
            Parallel.checkInterrupt();
            double[] shares = mixture.membership(sample.sector(i), sample.lower(i), sample.upper(i));
            for (int j = 0; j < shares.length; j++) {
                columns[j][sample.row(i)] = shares[j];
            }
        }
        Message reply = new Message();
        Table<Void> table = new Table<>(reply, "table", List.of());
        for (int j = 0; j < columns.length; j++) {
            table.numbers("component_" + (j + 1), columns[j]);
        }
        return reply;
    }
}
