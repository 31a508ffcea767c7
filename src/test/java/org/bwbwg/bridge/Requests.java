package org.bwbwg.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Wire;

/** Calls the facade as a wrapper does, over the wire. */
final class Requests {
    private Requests() {
    }

    static Message of(String op) {
        return new Message().put("op", op).put("version", Facade.VERSION);
    }

    /** Copies the entries whose names start with any of the prefixes, and returns {@code to}. */
    static Message copy(Message from, Message to, String... prefixes) {
        for (String prefix : prefixes) {
            from.texts.keySet().stream().filter(name -> name.startsWith(prefix))
                    .forEach(name -> to.put(name, from.texts.get(name)));
            from.numbers.keySet().stream().filter(name -> name.startsWith(prefix))
                    .forEach(name -> to.put(name, from.numbers.get(name)));
        }
        return to;
    }

    static Message copy(Message request) {
        return copy(request, new Message(), "");
    }

    /** Puts a column of text as its distinct labels and their codes; a factor's labels are sorted. */
    static Message putText(Message request, String name, List<String> values, boolean factor) {
        List<String> labels = new ArrayList<>(values.stream().filter(value -> value != null).distinct().toList());
        if (factor) {
            labels.sort(null);
        }
        Map<String, Integer> codes = new HashMap<>();
        labels.forEach(label -> codes.put(label, codes.size()));
        return request.put(name + ".labels", labels)
                .put(name, values.stream().mapToInt(value -> codes.getOrDefault(value, -1)).toArray());
    }

    static Message call(Message request) {
        Message rest = copy(request);
        double[] direction = rest.numbers.containsKey("direction") ? rest.numbers.remove("direction") : new double[0];
        double[] x = rest.numbers.containsKey("x") ? rest.numbers.remove("x") : new double[0];
        double[] numbers = rest.numbers.values().stream().flatMapToDouble(Arrays::stream).toArray();
        return Wire.decode(Facade.call(Wire.header(rest), numbers, direction, x));
    }
}
