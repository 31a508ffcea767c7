package org.bwbwg.bridge.convert;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.function.BiFunction;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.MagnitudeUnits;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Summary;
import org.bwbwg.data.Tally;
import org.bwbwg.data.Units;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.text.Labels;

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
        options = marked(request, "missing", options, InputOptions::withMissing, InputOptions::withMissingLabels);
        if (request.has("calm")) {
            options = options.withCalm(request.number("calm"));
        }
        if (request.has("resolution")) {
            options = options.withResolution(request.number("resolution"));
        }
        options = marked(request, "missing.direction", options, InputOptions::withMissingDirection,
                InputOptions::withMissingDirection);
        options = marked(request, "missing.x", options, InputOptions::withMissingX, InputOptions::withMissingX);
        options = marked(request, "codes.calm", options, InputOptions::withCalmCodes, InputOptions::withCalmCodes);
        options = marked(request, "codes.variable", options, InputOptions::withVariableCodes,
                InputOptions::withVariableCodes);
        if (request.has("offset")) {
            options = options.withOffset(request.number("offset"));
        }
        if (request.has("x_units")) {
            requireSameSpeed(MagnitudeUnits.of(request.text("x_units")),
                    MagnitudeUnits.of(request.text("x_units.column", "")));
            options = options.withXUnits(request.text("x_units"));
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
        if (request.text(name + ".kind", "").equals("instants") && !request.has(name + ".labels")) {
            return Column.ofTimes(request.numbers(name), zone(request.text(name + ".zone", "")));
        }
        return request.has(name + ".labels") ? Column.coded(request.numbers(name), request.texts(name + ".labels"))
                : Column.of(request.numbers(name));
    }

    public static Columns columns(Message request) {
        return Columns.named(name -> column(request, name));
    }

    public static Summary summary(Message request) {
        InputOptions options = options(request);
        Summary summary = request.has("state") ? Summary.fromArray(request.numbers("state"), options)
                : new Summary(options);
        return summary.add(columns(request));
    }

    /** Returns what a fit needs. Only rows with times or series are kept; others take the faster way of a summary. */
    public static Tally tally(Message request) {
        boolean ordered = (request.has("time") || request.has("series")) && !request.has("state");
        return ordered ? Sample.read(columns(request), options(request)).tally() : summary(request).tally();
    }

    /** Tells whether the request carries any data, as rows or as a summary. */
    public static boolean given(Message request) {
        return request.has("state") || request.numbers("x").length > 0;
    }

    /** Returns the rows themselves, which {@code purpose} needs. */
    public static Sample sample(Message request, String purpose) {
        if (request.has("state")) {
            throw new BadInputException("The rows themselves are needed for " + purpose + ", but this fit keeps"
                    + " only a summary of them, as after an iterator or Spark. Fit data that are held in memory.");
        }
        return Sample.read(columns(request), options(request));
    }

    private static void requireSameSpeed(MagnitudeUnits stated, MagnitudeUnits own) {
        if (stated.isSpeed() && own.isSpeed() && !stated.equals(own)) {
            throw new BadInputException("x_units is " + Labels.quote(stated.label()) + ", but x is a quantity in "
                    + Labels.quote(own.label()) + ". Convert x, or leave x_units out.");
        }
    }

    /** Applies an option that may come as numbers, as texts, or as both. */
    private static InputOptions marked(Message request, String name, InputOptions options,
            BiFunction<InputOptions, double[], InputOptions> withNumbers,
            BiFunction<InputOptions, List<String>, InputOptions> withLabels) {
        InputOptions marked = request.has(name) ? withNumbers.apply(options, request.numbers(name)) : options;
        return request.has(name + ".labels") ? withLabels.apply(marked, request.texts(name + ".labels")) : marked;
    }

    /** Returns the zone of this name or offset, or null for no name. Python's dateutil names a zone by its file. */
    private static ZoneId zone(String name) {
        try {
            return name.isEmpty() ? null : ZoneId.of(name.replaceFirst(".*(zoneinfo|dateutil)/", ""), ZoneId.SHORT_IDS);
        } catch (DateTimeException unknown) {
            throw new BadInputException("time has the zone " + Labels.quote(name) + ", which Java does not know."
                    + " Convert the times to UTC, or to a zone such as Europe/Berlin.", unknown);
        }
    }
}
