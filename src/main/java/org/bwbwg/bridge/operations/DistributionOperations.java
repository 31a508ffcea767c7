package org.bwbwg.bridge.operations;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bwbwg.bridge.convert.Distributions;
import org.bwbwg.bridge.convert.GivenDirections;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Directions;
import org.bwbwg.internal.distribution.Expectation;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Draws;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/** A distribution's functions, over whole vectors. */
public final class DistributionOperations {
    /** Two columns of this many doubles are what one reply holds. */
    private static final int MOST_VALUES = 100_000_000;
    private static final Set<String> WITHOUT_ARGUMENT = Set.of("x_mean", "x_var", "x_std", "x_median");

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
        GivenDirections given = given(request, distribution);
        double[] sectors = marginal ? null : given.sectors();
        Message reply = new Message().warn(marginal ? List.of() : given.notices());
        if (what.equals("sector") && !marginal) {
            return reply.put("values", sectors);
        }
        if (what.equals("x_expect")) {
            return expect(request, distribution, sectors, reply);
        }
        double[] x = WITHOUT_ARGUMENT.contains(what) ? new double[marginal ? 1 : sectors.length]
                : request.numbers("x");
        if (!marginal && sectors.length != x.length) {
            throw new BadInputException("direction has " + sectors.length + " values, but x has " + x.length + ".");
        }
        if (marginal && what.equals("x_rvs")) {
            return reply.put("values", distribution.sample(x.length, random(request)).x());
        }
        Function function = joint ? null : function(what, request);
        MagnitudeDistribution[] laws = new MagnitudeDistribution[distribution.m()];
        double[] values = new double[x.length];
        for (int i = 0; i < values.length; i++) {
            Parallel.checkInterrupt();
            int k = marginal ? 0 : GivenDirections.index(sectors[i], laws.length);
            if (k < 0 && (!joint || Double.isNaN(sectors[i]))) {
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
        return reply.put("values", values);
    }

    private static Function function(String what, Message request) {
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
            case "x_std" -> (law, unused) -> law.standardDeviation();
            case "x_median" -> (law, unused) -> law.median();
            case "x_moment" -> DistributionOperations::moment;
            case "x_rvs" -> {
                SplittableRandom random = random(request);
                yield (law, unused) -> law.draw(random);
            }
            default -> throw new BadInputException("A distribution has no function \"" + what + "\".");
        };
    }

    private static double moment(MagnitudeDistribution law, double order) {
        if (order < 0 || Double.isInfinite(order)) {
            throw new BadInputException("order is " + Text.plain(order) + ", but it must be finite, and 0 or more. For"
                    + " a negative power of x, use expect.");
        }
        return order == 0 ? 1 : law.moment(order);
    }

    /** Each chunk of a long vector has a stream of its own. */
    private static SplittableRandom random(Message request) {
        return Parallel.stream(request.seed(), (long) request.number("first_row", 0));
    }

    /** One round of an expectation: the reply has either the result, or the next nodes and the state. */
    private static Message expect(Message request, CylindricalDistribution distribution, double[] sectors,
            Message reply) {
        if (sectors != null && sectors.length != 1) {
            throw new BadInputException("An expectation takes one direction at a time, not " + sectors.length + ".");
        }
        int k = sectors == null ? 0 : GivenDirections.index(sectors[0], distribution.m());
        if (k < 0) {
            return reply.put("values", Double.NaN);
        }
        MagnitudeDistribution law = sectors == null ? distribution.magnitude() : distribution.magnitude(k);
        Expectation work = request.has("quadrature")
                ? Expectation.resume(law, request.numbers("quadrature")).next(request.numbers("x"))
                : Expectation.start(law, request.number("lb", 0), request.number("ub", Double.POSITIVE_INFINITY));
        return work.finished() ? reply.put("values", work.value())
                : reply.put("nodes", work.nodes()).put("quadrature", work.state());
    }

    private static GivenDirections given(Message request, CylindricalDistribution distribution) {
        return new GivenDirections(request, directions(request, distribution.m()));
    }

    public static Directions directions(Message request, int m) {
        Directions directions = request.has("directions.units") ? StoredFit.directions(request) : Directions.indices(m);
        if (directions.m() != m) {
            throw new BadInputException("The distribution has " + m + " sectors, but its labels name "
                    + directions.m() + ".");
        }
        return directions;
    }

    public static Message directionPmf(Message request) {
        CylindricalDistribution distribution = Distributions.read(request);
        GivenDirections given = given(request, distribution);
        Message reply = given.stated()
                ? given.put(new Message(), "direction", IntStream.range(0, distribution.m()).toArray()) : new Message();
        if (request.flag("marginal")) {
            return reply.put("values", distribution.directionPmf());
        }
        double[] x = request.numbers("x");
        checkSize("x would give", (double) x.length * distribution.m());
        double[][] rows = new double[x.length][];
        for (int i = 0; i < x.length; i++) {
            Parallel.checkInterrupt();
            rows[i] = distribution.directionPmf(x[i]);
        }
        return reply.put("values", rows);
    }

    public static Message modes(Message request) {
        CylindricalDistribution distribution = Distributions.read(request);
        if (request.flag("marginal")) {
            return given(request, distribution).put(new Message(), "values", distribution.modes());
        }
        double x = request.number("x");
        if (!(x >= 0 && Double.isFinite(x))) {
            throw new BadInputException("x is " + Text.plain(x) + ", but modes need one finite x of 0 or more.");
        }
        return given(request, distribution).put(new Message(), "values", distribution.modes(x));
    }

    public static Message sample(Message request) {
        checkSize("The request is for", request.number("n"));
        CylindricalDistribution distribution = Distributions.read(request);
        Draws draws = distribution.sample(request.integer("n"), new SplittableRandom(request.seed()));
        return given(request, distribution).put(new Message(), "direction", draws.sectors()).put("x", draws.x());
    }

    static void checkSize(String opening, double values) {
        if (values > MOST_VALUES) {
            throw new BadInputException(opening + " " + Text.count(values) + " values, but the limit for one"
                    + " call is " + Text.count(MOST_VALUES) + ". Split it into several.");
        }
    }
}
