package org.bwbwg.bridge.operations;

import java.util.ArrayList;
import java.util.List;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.convert.Models;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Summary;
import org.bwbwg.data.Tally;
import org.bwbwg.model.Progress;

/** What comes before and after the executors fit groups. */
public final class SparkOperations {
    private SparkOperations() {
    }

    /**
     * Settles the coding of the directions on the summary of all groups, and gives the warnings about it. Without a
     * summary it only checks the options and the model's settings.
     */
    public static Message settle(Message request) {
        Models.read(request.text("model", "bwbwg"), request, Progress.NONE);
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

    /** Gives the one warning about all groups, and the table's columns without rows. */
    public static Message overview(Message request) {
        return GroupOperations.table(List.of()).warn(GroupOperations.overview(request.integer("failed"),
                request.integer("warned"), request.integer("groups")));
    }
}
