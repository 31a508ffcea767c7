package org.bwbwg.bridge.operations;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bwbwg.bridge.convert.Distributions;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Directions;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Draws;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/** A distribution's functions, over whole vectors. */
public final class DistributionOperations {
    /** Two columns of this many doubles are what one reply holds. */
    private static final int MOST_VALUES = 100_000_000;

    private DistributionOperations() {
    }

    /** A function of a magnitude's law and one argument. */
    private interface Function {
        double at(MagnitudeDistribution law, double argument);
    }

    public static Message evaluate(Message request) {
        CylindricalDistribution distribution = Distributions.read(request);
        String what = request.text("what");
        boolean joint = what.equals("pdf") || what.equals("logpdf");
        boolean marginal = !joint && request.flag("marginal");
        double[] sectors = marginal ? null : sectors(request, distribution.m());
        double[] x = what.equals("x_mean") || what.equals("x_var") ? new double[marginal ? 1 : sectors.length]
                : request.numbers("x");
        if (!marginal && sectors.length != x.length) {
            throw new IllegalArgumentException("direction has " + sectors.length + " values, but x has " + x.length
                    + ".");
        }
        Function function = joint ? null : function(what);
        MagnitudeDistribution[] laws = new MagnitudeDistribution[distribution.m()];
        double[] values = new double[x.length];
        for (int i = 0; i < values.length; i++) {
            Parallel.checkInterrupt();
            double given = marginal ? 0 : sectors[i];
            int k = given == Math.rint(given) && given >= 0 && given < laws.length ? (int) given : -1;
            if (Double.isNaN(given) || k < 0 && !joint) {
                values[i] = Double.NaN;
            } else if (joint) {
                values[i] = what.equals("pdf") ? distribution.density(k, x[i]) : distribution.logDensity(k, x[i]);
            } else {
                if (laws[k] == null) {
                    laws[k] = marginal ? distribution.magnitude() : distribution.magnitude(k);
                }
                values[i] = function.at(laws[k], x[i]);
            }
        }
        return new Message().put("values", values);
    }

    private static Function function(String what) {
        return switch (what) {
            case "x_pdf" -> MagnitudeDistribution::density;
            case "x_logpdf" -> MagnitudeDistribution::logDensity;
            case "x_cdf" -> MagnitudeDistribution::cdf;
            case "x_logcdf" -> MagnitudeDistribution::logCdf;
            case "x_sf" -> MagnitudeDistribution::survival;
            case "x_logsf" -> MagnitudeDistribution::logSurvival;
            case "x_ppf" -> MagnitudeDistribution::quantile;
            case "x_isf" -> MagnitudeDistribution::inverseSurvival;
            case "x_logppf" -> (law, logP) -> law.quantileOfLog(logP, true);
            case "x_logisf" -> (law, logP) -> law.quantileOfLog(logP, false);
            case "x_mean" -> (law, unused) -> law.mean();
            case "x_var" -> (law, unused) -> law.variance();
            default -> throw new IllegalArgumentException("A distribution has no function \"" + what + "\".");
        };
    }

    /** Returns the directions as sector indices; labels are read as the fitted data's were. */
    private static double[] sectors(Message request, int m) {
        if (!request.has("direction.labels")) {
            return request.numbers("direction");
        }
        return Arrays.stream(directions(request, m).sectors(Input.column(request, "direction"), Input.options(request)))
                .mapToDouble(k -> k < 0 ? Double.NaN : k).toArray();
    }

    public static Directions directions(Message request, int m) {
        Directions directions = request.has("directions.units") ? StoredFit.directions(request) : Directions.indices(m);
        if (directions.m() != m) {
            throw new IllegalArgumentException("The distribution has " + m + " sectors, but its labels name "
                    + directions.m() + ".");
        }
        return directions;
    }

    public static Message directionPmf(Message request) {
        CylindricalDistribution distribution = Distributions.read(request);
        if (request.flag("marginal")) {
            return new Message().put("values", distribution.directionPmf());
        }
        double[] x = request.numbers("x");
        checkSize("x would give", (double) x.length * distribution.m());
        double[][] rows = new double[x.length][];
        for (int i = 0; i < x.length; i++) {
            Parallel.checkInterrupt();
            rows[i] = distribution.directionPmf(x[i]);
        }
        return new Message().put("values", rows);
    }

    public static Message modes(Message request) {
        CylindricalDistribution distribution = Distributions.read(request);
        if (request.flag("marginal")) {
            return new Message().put("values", distribution.modes());
        }
        double x = request.number("x");
        if (!(x >= 0 && Double.isFinite(x))) {
            throw new IllegalArgumentException("x is " + Text.plain(x) + ", but modes need one finite x of 0 or more.");
        }
        return new Message().put("values", distribution.modes(x));
    }

    public static Message sample(Message request) {
        checkSize("The request is for", request.number("n"));
        Draws draws = Distributions.read(request).sample(request.integer("n"), new SplittableRandom(request.seed()));
        return new Message().put("direction", draws.sectors()).put("x", draws.x());
    }

    private static void checkSize(String opening, double values) {
        if (values > MOST_VALUES) {
            throw new IllegalArgumentException(opening + " " + Text.count(values) + " values, but the limit for one"
                    + " call is " + Text.count(MOST_VALUES) + ". Split it into several.");
        }
    }
}
