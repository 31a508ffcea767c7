package org.bwbwg.bridge.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.internal.family.Families;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.numerics.Text;

/** Writes a distribution into a message, and reads it back. */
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
        return Families.named(message.text("distribution.family")).distribution(m, named);
    }
}
