package org.bwbwg.bridge.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bwbwg.bridge.operations.MixtureOperations;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Ggssvm;
import org.bwbwg.model.SectorWeibull;
import org.bwbwg.numerics.Text;

/** Writes a distribution into a message, and reads it back. Every family has a line in {@link #read}. */
public final class Distributions {
    private static final int MOST_PRINTED = 16;

    private Distributions() {
    }

    public static Message write(CylindricalDistribution distribution, Message message) {
        Map<String, Double> parameters = distribution.parameters();
        double[] values = new double[parameters.size()];
        StringBuilder print = new StringBuilder(distribution.family()).append(" distribution: m = ")
                .append(distribution.m());
        int i = 0;
        for (Map.Entry<String, Double> parameter : parameters.entrySet()) {
            double value = parameter.getValue();
            if (values.length <= MOST_PRINTED) {
                print.append(", ").append(parameter.getKey()).append(" = ")
                        .append(value == Math.rint(value) ? Text.plain(value) : Text.significant(value, 4));
            }
            values[i++] = value;
        }
        print.append(values.length <= MOST_PRINTED ? "" : ", " + values.length + " parameters");
        return message.put("distribution.family", distribution.family()).put("distribution.m", distribution.m())
                .put("distribution.names", new ArrayList<>(parameters.keySet())).put("distribution.values", values)
                .put("distribution.print", print.toString());
    }

    public static CylindricalDistribution read(Message message) {
        int m = Message.whole("m", message.number("distribution.m"));
        List<String> names = message.texts("distribution.names");
        double[] values = message.numbers("distribution.values", names.size());
        Message named = new Message();
        for (int i = 0; i < values.length; i++) {
            named.put(names.get(i), values[i]);
        }
        String family = message.text("distribution.family");
        return switch (family) {
            case "bwbwg" -> Bwbwg.of(m, named.integer("alpha"), named.integer("epsilon"), named.number("q"),
                    named.number("d"), named.number("mu"), named.number("beta"), named.number("gamma"));
            case "sector_weibull" -> SectorWeibull.of(each(named, "frequency_", m), each(named, "scale_", m),
                    each(named, "shape_", m));
            case "jw" -> Ggssvm.jw(m, named.number("mu"), named.number("kappa"), named.number("beta"));
            case "weissvm" -> Ggssvm.weissvm(m, named.number("mu"), named.number("kappa"), named.number("lambda"),
                    named.number("beta"), named.number("gamma"));
            case "ggssvm" -> Ggssvm.of(m, named.number("mu"), named.number("kappa"), named.number("lambda"),
                    named.number("beta"), named.number("gamma"), named.number("a"));
            case "mixture" -> MixtureOperations.distribution(m, names, values);
            default -> throw new IllegalArgumentException("There is no family of distributions \"" + family + "\".");
        };
    }

    private static double[] each(Message named, String prefix, int m) {
        double[] values = new double[Math.max(0, Math.min(m, CylindricalDistribution.MOST_SECTORS + 1))];
        for (int k = 0; k < values.length; k++) {
            values[k] = named.number(prefix + k);
        }
        return values;
    }
}
