package org.bwbwg.bridge.convert;

import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Summary;
import org.bwbwg.data.Tally;
import org.bwbwg.data.Units;

/** Hands a request's rows and input options to the data layer. */
public final class Input {
    private Input() {
    }

    public static InputOptions options(Message request) {
        int firstRow = request.integer("first_row", 0);
        InputOptions options = firstRow < 0 ? InputOptions.DEFAULT.withoutRowNumbers()
                : InputOptions.DEFAULT.withFirstRow(firstRow);
        if (request.has("m")) {
            options = options.withM(request.integer("m"));
        }
        if (request.has("units")) {
            options = options.withUnits(Units.parse(request.text("units")));
        }
        if (request.has("levels")) {
            options = options.withLevels(request.texts("levels"));
        }
        if (request.has("missing")) {
            options = options.withMissing(request.numbers("missing"));
        }
        if (request.has("missing.labels")) {
            options = options.withMissingLabels(request.texts("missing.labels"));
        }
        if (request.has("calm")) {
            options = options.withCalm(request.number("calm"));
        }
        if (request.has("resolution")) {
            options = options.withResolution(request.number("resolution"));
        }
        if (request.has("circular.units")) {
            options = options.withCircular(request.text("circular.units"), request.number("circular.zero"),
                    request.text("circular.rotation"));
        }
        return options;
    }

    /** Returns a column, or null if the request has none of this name. */
    public static Column column(Message request, String name) {
        if (!request.has(name)) {
            return null;
        }
        return request.has(name + ".labels") ? Column.coded(request.numbers(name), request.texts(name + ".labels"))
                : Column.of(request.numbers(name));
    }

    public static Columns columns(Message request) {
        return new Columns(column(request, "direction"), column(request, "x"), column(request, "weights"),
                column(request, "x_upper"));
    }

    public static Summary summary(Message request) {
        InputOptions options = options(request);
        Summary summary = request.has("state") ? Summary.fromArray(request.numbers("state"), options)
                : new Summary(options);
        return summary.add(columns(request));
    }

    public static Tally tally(Message request) {
        return summary(request).tally();
    }

    /** Tells whether the request carries any data, as rows or as a summary. */
    public static boolean given(Message request) {
        return request.has("state") || request.numbers("x").length > 0;
    }

    /** Returns the rows themselves, which {@code purpose} needs. */
    public static Sample sample(Message request, String purpose) {
        if (request.has("state")) {
            throw new IllegalArgumentException("The rows themselves are needed for " + purpose + ", but this fit keeps"
                    + " only a summary of them, as after an iterator or Spark. Fit data that are held in memory.");
        }
        return Sample.read(columns(request), options(request));
    }
}
