package org.bwbwg.bridge.operations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Directions;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Summary;
import org.bwbwg.data.Tally;
import org.bwbwg.fit.Model;
import org.bwbwg.inference.GroupFit;
import org.bwbwg.internal.comparing.GroupAttempt;
import org.bwbwg.internal.family.Families;
import org.bwbwg.internal.message.BadInputException;

/** The engine's part in a pass over a Spark DataFrame, in the driver and in the executors. */
public final class SparkOperations {
    private SparkOperations() {
    }

    /**
     * Settles the coding of the directions on the summary of all groups, and gives the warnings about it. Without a
     * summary it only checks the options and the model's settings.
     */
    public static Message settle(Message request) {
        Model model = GroupOperations.model(request);
        if (Families.of(model).serial().isPresent()) {
            throw new BadInputException("A " + model.title() + " fit needs the rows in time order, but Spark's rows are"
                    + " only summarised. Collect them first, as with toPandas().");
        }
        Summary summary = Input.summary(request);
        if (!summary.hasUsableRows()) {
            return new Message();
        }
        Tally all = summary.tally();
        // The warnings about magnitudes are left to each group.
        List<Notice> notices = new ArrayList<>(all.notices());
        notices.removeAll(summary.tally(all.directions()).notices());
        return StoredFit.write(all.directions(), new Message()).warn(notices);
    }

    /** Merges summaries, for a Python worker of Spark Connect. */
    public static Message merge(Message request) {
        Summary all = new Summary(Input.options(request));
        summaries(request).forEach(all::merge);
        return new Message().put("state", all.toArray());
    }

    /** Fits the group that each summary stands for, for a Python worker of Spark Connect. */
    public static Message fit(Message request) {
        Iterator<Summary> groups = summaries(request).iterator();
        // Here the entry holds summaries, not a model's number of states.
        request.numbers.remove("states");
        return fitGroups(request, () -> groups.hasNext() ? groups.next() : null);
    }

    private static List<Summary> summaries(Message request) {
        double[] states = request.numbers("states");
        List<Summary> summaries = new ArrayList<>();
        int start = 0;
        for (int length : request.integers("states.lengths")) {
            summaries.add(Summary.fromArray(Arrays.copyOfRange(states, start, start + length), Input.options(request)));
            start += length;
        }
        return summaries;
    }

    /** Fits groups one at a time, until {@code next} gives null, and returns their table. */
    public static Message fitGroups(Message request, Supplier<Summary> next) {
        Model model = GroupOperations.model(request);
        // No coding was settled if no row is usable, and then no tally gets as far as needing one.
        Directions settled = request.has("directions.names") ? StoredFit.directions(request) : null;
        List<GroupFit> fits = new ArrayList<>();
        List<double[]> states = new ArrayList<>();
        for (Summary group = next.get(); group != null; group = next.get()) {
            Summary rows = group;
            if (request.flag("keep_fits")) {
                states.add(rows.toArray());
            }
            fits.add(GroupAttempt.of(() -> model.fit(rows.tally(settled)), rows.dropped()));
        }
        Message reply = GroupOperations.table(fits, request);
        for (int group = 0; group < states.size(); group++) {
            reply.put("states." + group, states.get(group));
        }
        return reply;
    }

    /** Gives the one warning about all groups, and the table's columns without rows. */
    public static Message overview(Message request) {
        return GroupOperations.table(List.of(), request).warn(GroupOperations.overview(request.integer("failed"),
                request.integer("warned"), request.integer("groups")));
    }
}
