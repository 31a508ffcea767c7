package org.bwbwg.bridge.operations;

import java.util.List;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.data.Column;
import org.bwbwg.data.DailyPeaks;
import org.bwbwg.data.DailyPeaks.Peak;
import org.bwbwg.data.MagnitudeUnits;
import org.bwbwg.data.WindComponents;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.text.Labels;

/** Operations that prepare the columns of a fit: each day's maximum, and directions and speeds from components. */
public final class PeakOperations {
    private PeakOperations() {
    }

    public static Message peaks(Message request) {
        DailyPeaks peaks = DailyPeaks.of(required(request, "time"), required(request, "value"),
                Input.options(request), request.integer("min_count", 1), request.flag("hour_ending"));
        Message reply = new Message().put("ties", peaks.ties()).warn(peaks.notices());
        new Table<>(reply, "table", peaks.peaks()).number("date", peak -> peak.date().toEpochDay())
                .integer("hour", Peak::hour).number("peak", Peak::peak).integer("count", Peak::count);
        return reply;
    }

    public static Message fromUv(Message request) {
        MagnitudeUnits east = MagnitudeUnits.of(request.text("u.units", ""));
        MagnitudeUnits north = MagnitudeUnits.of(request.text("v.units", ""));
        if (east.stated() && north.stated() && !east.equals(north)) {
            throw new BadInputException("u is in " + Labels.quote(east.label()) + " but v is in "
                    + Labels.quote(north.label()) + ". Convert them to the same units.");
        }
        WindComponents wind = WindComponents.fromUv(required(request, "u"), required(request, "v"),
                request.flag("towards"), Input.options(request));
        Message reply = new Message();
        new Table<>(reply, "table", List.of()).numbers("direction", wind.direction()).numbers("speed", wind.speed());
        return reply;
    }

    private static Column required(Message request, String name) {
        if (!request.has(name)) {
            throw new BadInputException(name + " is needed, but was not given.");
        }
        return Input.column(request, name);
    }
}
