package org.bwbwg.bridge.operations;

import java.util.Arrays;
import java.util.List;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.fit.Regimes;

/** What only a hidden Markov model has. States are counted from 1 on the wire. */
public final class RegimeOperations {
    private RegimeOperations() {
    }

    public static Message decode(Message request) {
        int[] path = Regimes.of(StoredFit.read(request)).decode(Input.sample(request, "the decoded states"));
        return new Message().put("values",
                Arrays.stream(path).mapToDouble(state -> state < 0 ? Double.NaN : state + 1).toArray());
    }

    public static Message probabilities(Message request) {
        double[][] columns = Regimes.of(StoredFit.read(request))
                .stateProbabilities(Input.sample(request, "the states' probabilities"));
        Message reply = new Message();
        Table<Void> table = new Table<>(reply, "table", List.of());
        for (int j = 0; j < columns.length; j++) {
            table.numbers("state_" + (j + 1), columns[j]);
        }
        return reply;
    }
}
