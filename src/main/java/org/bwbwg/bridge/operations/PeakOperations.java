package org.bwbwg.bridge.operations;

import java.util.List;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.data.DailyPeaks;
import org.bwbwg.data.DailyPeaks.Peak;
import org.bwbwg.data.WindComponents;

/** Operations that prepare the columns of a fit: each day's maximum, and directions and speeds from components. */
public final class PeakOperations {
    private PeakOperations() {
    }

    public static Message peaks(Message request) {
        DailyPeaks peaks = DailyPeaks.of(Input.column(request, "direction"), Input.column(request, "x"),
                Input.options(request), request.integer("min_count", 1), request.flag("hour_ending"));
        Message reply = new Message().put("ties", peaks.ties()).warn(peaks.notices());
        new Table<>(reply, "table", peaks.peaks()).number("date", peak -> peak.date().toEpochDay())
                .integer("hour", Peak::hour).number("peak", Peak::peak).integer("count", Peak::count);
        return reply;
    }

    public static Message fromUv(Message request) {
        WindComponents wind = WindComponents.fromUv(Input.column(request, "u"), Input.column(request, "v"),
                request.flag("towards"), Input.options(request));
        Message reply = new Message();
        new Table<>(reply, "table", List.of()).numbers("direction", wind.direction()).numbers("speed", wind.speed());
        return reply;
    }
}
