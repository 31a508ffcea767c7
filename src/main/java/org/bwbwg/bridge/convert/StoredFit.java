package org.bwbwg.bridge.convert;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Directions;
import org.bwbwg.data.Dropped;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Observed;
import org.bwbwg.fit.Parameter;

/**
 * A fit as the entries {@code fit.*} and {@code directions.*}. Users store these in pickles and RDS files, so a change
 * to them raises {@link #FORMAT} and teaches {@link #read} the old form.
 */
public final class StoredFit {
    private static final int FORMAT = 1;
    private static final String DETAIL = "fit.detail.";

    private StoredFit() {
    }

    public static Message write(Fit fit, Message message) {
        Estimate estimate = fit.estimate();
        int size = fit.parameters().size();
        String[] names = new String[size];
        String[] ranges = new String[size];
        String[] statuses = new String[size];
        double[] errors = new double[size];
        for (int i = 0; i < size; i++) {
            Parameter parameter = fit.parameters().get(i);
            names[i] = parameter.name();
            ranges[i] = parameter.range().name();
            statuses[i] = parameter.status().name();
            errors[i] = parameter.standardError();
        }
        message.put("fit.format", FORMAT).put("fit.model", fit.model().name()).put("fit.m", fit.m())
                .put("fit.nobs", fit.nobs()).put("fit.n_params", estimate.parameterCount())
                .put("fit.loglik", fit.logLikelihood()).put("fit.aic", fit.aic()).put("fit.bic", fit.bic())
                .put("fit.converged", fit.converged() ? 1 : 0).put("fit.names", names)
                .put("fit.estimates", estimate.values()).put("fit.se", errors)
                .put("fit.covariance", estimate.covariance()).put("fit.ranges", ranges).put("fit.statuses", statuses)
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
                .put("fit.observed", observed.truncation(), observed.intervals() ? 1 : 0,
                        observed.suggestedResolution(), observed.correlation(), observed.serialCorrelation());
        return write(fit.directions(), message);
    }

    public static Message write(Directions directions, Message message) {
        message.put("directions.units", directions.kind()).put("directions.names", directions.names());
        double[] values = directions.values();
        return values == null ? message : message.put("directions.values", values);
    }

    public static double[] counts(Dropped dropped) {
        return new double[] {dropped.missing(), dropped.calm(), dropped.variable()};
    }

    /** Rebuilds the fit, without the warnings that were raised when it was made. */
    public static Fit read(Message message) {
        message.requireFormat("fit", FORMAT);
        Directions directions = directions(message);
        int m = directions.m();
        List<String> names = message.texts("fit.names");
        int size = names.size();
        double[] estimates = message.numbers("fit.estimates", size);
        double[] errors = message.numbers("fit.se", size);
        List<Parameter> parameters = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            parameters.add(new Parameter(names.get(i), estimates[i], errors[i],
                    Parameter.Range.valueOf(message.texts("fit.ranges").get(i)),
                    Parameter.Status.valueOf(message.texts("fit.statuses").get(i))));
        }
        Map<String, Integer> choices = new LinkedHashMap<>();
        for (String choice : message.texts("fit.choices")) {
            choices.put(choice, message.integer("fit." + choice));
        }
        Estimate estimate = new Estimate(m, choices, parameters, message.matrix("fit.covariance", size, size),
                message.number("fit.loglik"), message.integer("fit.n_params"), message.flag("fit.converged"), List.of(),
                message.under(DETAIL).numbers);
        double[] dropped = message.numbers("fit.dropped", 3);
        double[] seen = message.numbers("fit.observed", 5);
        return new Fit(Models.restore(message), estimate, new Observed(directions,
                new Dropped(dropped[0], dropped[1], dropped[2]), message.numbers("fit.counts", m),
                message.numbers("fit.means", m), seen[0], seen[1] != 0, seen[2], seen[3], seen[4], List.of()));
    }

    public static Directions directions(Message message) {
        return Directions.of(message.text("directions.units"), message.texts("directions.names"));
    }
}
