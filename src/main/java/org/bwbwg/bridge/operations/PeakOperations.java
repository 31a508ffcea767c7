package org.bwbwg.bridge.operations;

import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.data.DailyPeaks;
import org.bwbwg.data.DailyPeaks.Peak;

/** The hour and height of each day's maximum. */
public final class PeakOperations {
    private PeakOperations() {
    }

    public static Message peaks(Message request) {
        DailyPeaks peaks = DailyPeaks.of(Input.column(request, "direction"), Input.column(request, "x"),
                Input.options(request), request.integer("min_count", 1));
        Message reply = new Message().put("ties", peaks.ties()).warn(peaks.notices());
        new Table<>(reply, "table", peaks.peaks()).number("date", peak -> peak.date().toEpochDay())
                .integer("hour", Peak::hour).number("peak", Peak::peak).integer("count", Peak::count);
        return reply;
    }
}
