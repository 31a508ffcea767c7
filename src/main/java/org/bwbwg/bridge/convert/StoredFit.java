package org.bwbwg.bridge.convert;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Directions;
import org.bwbwg.data.Dropped;
import org.bwbwg.data.MagnitudeUnits;
import org.bwbwg.data.Tally;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.Observed;
import org.bwbwg.fit.Parameter;
import org.bwbwg.internal.diagnostics.FittedRows;
import org.bwbwg.internal.estimation.ConventionalNames;
import org.bwbwg.internal.family.Families;
import org.bwbwg.internal.message.BadInputException;

/**
 * A fit as the entries {@code fit.*} and {@code directions.*}. Users store these in pickles and RDS files, so a change
 * to them raises {@link Message#FORMAT} and teaches {@link #read} the old form.
 */
public final class StoredFit {
    private static final String DETAIL = "fit.detail.";

    private StoredFit() {
    }

    public static Message write(Fit fit, Message message) {
        Estimate estimate = fit.estimate();
        int size = fit.parameters().size();
        String[] names = new String[size];
        String[] ranges = new String[size];
        String[] statuses = new String[size];
        String[] roles = new String[size];
        double[] components = new double[size];
        double[] errors = new double[size];
        for (int i = 0; i < size; i++) {
            Parameter parameter = fit.parameters().get(i);
            names[i] = parameter.name();
            ranges[i] = parameter.range().name();
            statuses[i] = parameter.status().name();
            roles[i] = parameter.role().name();
            components[i] = parameter.component();
            errors[i] = parameter.standardError();
        }
        message.put("fit.format", Message.FORMAT).put("fit.model", fit.model().name()).put("fit.m", fit.m())
                .put("fit.likelihood", likelihood(fit.model()))
                .put("fit.nobs", fit.nobs()).put("fit.n_params", estimate.parameterCount())
                .put("fit.loglik", fit.logLikelihood()).put("fit.aic", fit.aic()).put("fit.bic", fit.bic())
                .put("fit.converged", fit.converged() ? 1 : 0).put("fit.names", names)
                .put("fit.estimates", estimate.values()).put("fit.se", errors)
                .put("fit.covariance", estimate.covariance()).put("fit.ranges", ranges).put("fit.statuses", statuses)
                .put("fit.roles", roles).put("fit.parts", components)
                .put("fit.boundary", fit.boundary()).put("fit.choices", new ArrayList<>(estimate.choices().keySet()));
        for (Map.Entry<String, Integer> choice : estimate.choices().entrySet()) {
            message.put("fit." + choice.getKey(), choice.getValue());
        }
        for (Map.Entry<String, double[]> detail : estimate.details().entrySet()) {
            message.put(DETAIL + detail.getKey(), detail.getValue());
        }
        Observed observed = fit.observed();
        message.put("fit.dropped", counts(fit.dropped())).put("fit.counts", observed.counts())
                .put("fit.means", observed.means())
                .put("fit.truncation", observed.truncation()).put("fit.intervals", observed.intervals() ? 1 : 0)
                .put("fit.suggested_resolution", observed.suggestedResolution())
                .put("fit.correlation", observed.correlation())
                .put("fit.serial_correlation", observed.serialCorrelation());
        if (fit.xUnits().stated()) {
            message.put("fit.x_units", fit.xUnits().label());
        }
        return write(fit.directions(), message);
    }

    /** Names what the likelihood is of. Only fits that agree in this can be compared by it. */
    private static String likelihood(Model model) {
        if (Families.of(model).serial().isPresent()) {
            return "serial";
        }
        return model.conditional() ? "conditional" : "joint";
    }

    public static Message write(Directions directions, Message message) {
        message.put("directions.units", directions.kind()).put("directions.names", directions.names())
                .put("directions.offset", directions.offset());
        double[] values = directions.values();
        return values == null ? message : message.put("directions.values", values);
    }

    public static double[] counts(Dropped dropped) {
        return new double[] {dropped.missing(), dropped.calm(), dropped.variable()};
    }

    /** Rebuilds the fit, without its rows and without the warnings that were raised when it was made. */
    public static Fit read(Message message) {
        return read(message, null);
    }

    /** Rebuilds the fit with the tally of its rows, if the request carries those or their summary. */
    public static Fit withRows(Message request) {
        return read(request, Input.given(request) ? Input.tally(request) : null);
    }

    /** Rebuilds the fit with the tally of its rows, which may be null. */
    public static Fit read(Message stored, Tally tally) {
        Message message = stored.format("fit") == 1 ? fromFormatOne(stored) : stored;
        Directions directions = directions(message);
        int m = directions.m();
        List<Parameter> parameters = parameters(message);
        int size = parameters.size();
        Map<String, Integer> choices = new LinkedHashMap<>();
        for (String choice : message.texts("fit.choices")) {
            choices.put(choice, message.integer("fit." + choice));
        }
        Estimate estimate = new Estimate(m, choices, parameters, message.matrix("fit.covariance", size, size),
                message.number("fit.loglik"), message.integer("fit.n_params"), message.flag("fit.converged"),
                List.of(), message.under(DETAIL).numbers);
        double[] dropped = message.numbers("fit.dropped", 3);
        Observed observed = new Observed(directions, new Dropped(dropped[0], dropped[1], dropped[2]),
                message.numbers("fit.counts", m), message.numbers("fit.means", m), message.number("fit.truncation"),
                message.number("fit.intervals") != 0, message.number("fit.suggested_resolution"),
                message.number("fit.correlation"), message.number("fit.serial_correlation"), List.of(),
                message.has("fit.x_units") ? MagnitudeUnits.of(message.text("fit.x_units")) : MagnitudeUnits.UNSTATED);
        Fit fit = new Fit(Models.restore(message), estimate, observed, tally);
        if (tally != null) {
            FittedRows.requireSameSectors(fit, tally.cells());
        }
        return fit;
    }

    private static List<Parameter> parameters(Message message) {
        List<String> names = message.texts("fit.names");
        int size = names.size();
        double[] estimates = message.numbers("fit.estimates", size);
        double[] errors = message.numbers("fit.se", size);
        double[] components = message.numbers("fit.parts", size);
        List<Parameter.Range> ranges = constants(message, "fit.ranges", size, Parameter.Range.class);
        List<Parameter.Status> statuses = constants(message, "fit.statuses", size, Parameter.Status.class);
        List<Parameter.Role> roles = constants(message, "fit.roles", size, Parameter.Role.class);
        List<Parameter> parameters = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            parameters.add(new Parameter(names.get(i), estimates[i], errors[i], ranges.get(i), statuses.get(i),
                    roles.get(i), Message.whole("fit.parts", components[i])));
        }
        return parameters;
    }

    private static <T extends Enum<T>> List<T> constants(Message message, String name, int size, Class<T> type) {
        List<T> known = List.of(type.getEnumConstants());
        List<T> constants = message.texts(name).stream()
                .flatMap(text -> known.stream().filter(constant -> constant.name().equals(text))).toList();
        if (constants.size() != size) {
            throw new BadInputException("This stored fit is damaged: " + name + " cannot be read. Fit it again.");
        }
        return constants;
    }

    /** Format 1 has no roles, and packs five facts of the rows into {@code fit.observed} by position. */
    private static Message fromFormatOne(Message stored) {
        Message message = new Message();
        message.texts.putAll(stored.texts);
        message.numbers.putAll(stored.numbers);
        double[] observed = stored.numbers("fit.observed", 5);
        List<String> names = stored.texts("fit.names");
        return message.put("fit.truncation", observed[0]).put("fit.intervals", observed[1])
                .put("fit.suggested_resolution", observed[2]).put("fit.correlation", observed[3])
                .put("fit.serial_correlation", observed[4])
                .put("fit.roles", names.stream().map(name -> ConventionalNames.role(name).name()).toList())
                .put("fit.parts", names.stream().mapToDouble(ConventionalNames::component).toArray());
    }

    /** Reads the entries {@code directions.*}. Those of format 1 have no offset. */
    public static Directions directions(Message message) {
        Directions directions = Directions.of(message.text("directions.units"), message.texts("directions.names"));
        return directions.withOffset(message.number("directions.offset", directions.offset()));
    }
}
