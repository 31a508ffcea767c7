package org.bwbwg.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.bwbwg.bridge.wire.Message;

/** Sends the facade seeded requests with bad options or awkward rows, and notes each reply that is not a clear one. */
final class RequestFuzz {
    private static final List<String> MODELS = List.of("bwbwg", "regression", "mixture", "weissvm", "ggssvm", "jw",
            "sector_weibull", "hmm");
    private static final double[] NUMBERS = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -1, -0.0,
        0, 0.5, 1, 2, 3, 7, 1 - 1e-16, 1e-12, 1e-300, Double.MIN_VALUE, 1e10, 1e300, Double.MAX_VALUE,
        Integer.MAX_VALUE, Integer.MIN_VALUE};
    private static final String[] TEXTS = {null, "", " ", "auto", "degrees", "hours", "N", "VRB", "1,234", "-1", "北",
        "<b>\"'\n%s\\"};
    private static final List<String> OPTIONS = List.of("m", "units", "levels", "missing", "missing.labels", "calm",
            "resolution", "weights", "x_upper", "direction.labels", "x.labels", "alpha", "epsilon", "state", "time",
            "series", "offset", "x_units", "codes.calm", "missing.x", "calm_share");
    private static final Pattern TRACE = Pattern.compile("Exception|java\\.|org\\.bwbwg");
    private static final Duration HANG = Duration.ofMinutes(3);

    private final SplittableRandom random;
    /** The first example of each kind of fault. */
    private final Map<String, String> faults = new TreeMap<>();
    private int results;
    private int refusals;

    RequestFuzz(long seed) {
        random = new SplittableRandom(seed);
    }

    int results() {
        return results;
    }

    int refusals() {
        return refusals;
    }

    String faults() {
        return String.join("\n", faults.values());
    }

    /** Spoils one or two entries of a good request of every operation, so many times over. */
    void spoilRequests(int rounds) {
        Message rows = new Message().put("m", 8).put("direction", random.ints(60, 0, 8).toArray())
                .put("x", random.doubles(60).map(u -> 4 * Math.sqrt(-Math.log1p(-u))).toArray());
        List<Message> requests = new ArrayList<>(onRows(rows));
        for (String model : MODELS) {
            requests.add(fit(rows, model));
            requests.addAll(onFit(rows, Requests.call(fit(rows, model)), model));
        }
        for (Message good : requests) {
            assertEquals("", Requests.call(good).text("error.message", ""), () -> label(good));
            for (int round = 0; round < rounds; round++) {
                Message request = Requests.copy(good);
                send(request, spoil(request) + (random.nextInt(4) == 0 ? ", " + spoil(request) : ""));
            }
        }
    }

    /** Fits awkward rows by one model after another, and goes on to use each fit that there is. */
    void fitAwkwardRows(int sets) {
        for (int set = 0; set < sets; set++) {
            Message rows = awkwardRows();
            String model = MODELS.get(set % MODELS.size());
            String context = "set " + set + " " + show(rows);
            Message fit = send(fit(rows, model), context);
            List<Message> next = new ArrayList<>(onRows(rows));
            if (!fit.has("error.kind")) {
                next.addAll(onFit(rows, fit, model));
            }
            for (int i = 0; i < 6; i++) {
                send(next.remove(random.nextInt(next.size())), context);
                if (next.isEmpty()) {
                    break;
                }
            }
        }
    }

    private static Message fit(Message rows, String model) {
        Message request = with("fit", rows).put("model", model);
        return switch (model) {
            case "mixture" -> request.put("components", 2).put("seed", 1);
            case "hmm" -> request.put("states", 2).put("seed", 1);
            default -> request;
        };
    }

    private static List<Message> onRows(Message rows) {
        int n = rows.numbers("x").length;
        int[] hours = new int[n];
        Arrays.setAll(hours, i -> 3600 * 5 * i);
        Message groups = new Message().put("groups", 2).put("group.labels", "a", "b")
                .put("group", Arrays.stream(hours).map(t -> t / 3600 % 2).toArray());
        return List.of(with("accumulate", rows), with("compare", rows).put("regression", 0),
                with("compare", rows).put("regression", 1), with("by", rows, groups),
                with("compare", rows).put("regression", 1).put("folds", 2).put("block", 3),
                with("homogeneity", rows, groups).put("level", 0.9).put("block", 3), with("roses", rows, groups),
                with("peaks", rows).put("time", hours).put("value", rows.numbers("x")).put("min_count", 2),
                with("from_uv", rows).put("u", hours).put("v", rows.numbers("x")).put("towards", 1));
    }

    private static List<Message> onFit(Message rows, Message reply, String model) {
        Message fit = Requests.copy(reply, new Message(), "fit.", "directions.");
        Message law = Requests.copy(reply, new Message(), "distribution.", "directions.");
        List<Message> requests = new ArrayList<>(List.of(with("confint", fit).put("level", 0.9),
                with("predict", fit).put("level", 0.9).put("direction", 0, 2), with("residuals", fit, rows),
                with("score", fit, rows), with("simulate", fit).put("n", 5).put("seed", 1),
                with("plot", fit, rows).put("kind", "regression").put("level", 0.9),
                with("plot", fit, rows).put("kind", "qq"), with("plot", fit, rows).put("kind", "mean"),
                with("plot", fit).put("kind", "conditional_density").put("direction", 0, 2)));
        requests.addAll(model.equals("hmm")
                ? List.of(with("decode", fit, rows), with("state_probabilities", fit, rows),
                        with("plot", fit, rows).put("kind", "states"), with("plot", fit, rows).put("kind", "series"))
                : List.of(with("goodness", fit, rows).put("seed", 1),
                        with("bootstrap", fit, rows).put("replicates", 20).put("block", 2).put("seed", 1)));
        if (model.equals("bwbwg") || model.equals("regression")) {
            for (String method : List.of("chi2", "permutation", "shift")) {
                requests.add(with("independence", fit, rows).put("method", method).put("replicates", 19)
                        .put("seed", 1));
            }
        }
        if (model.equals("regression")) {
            return requests;
        }
        for (String kind : List.of("polar", "rose", "frequency")) {
            requests.add(with("plot", fit, rows).put("kind", kind));
        }
        for (String what : List.of("logpdf", "x_cdf", "x_ppf", "x_var")) {
            requests.add(with("evaluate", law).put("what", what).put("direction", 0, 2).put("x", 0.2, 0.9));
        }
        requests.addAll(List.of(with("describe", law), with("correlation", law), with("modes", law).put("x", 1),
                with("evaluate", law).put("what", "x_isf").put("marginal", 1).put("x", 0.2, 0.9),
                with("direction_pmf", law).put("x", 1, 2), with("sample", law).put("n", 5).put("seed", 1),
                with("plot", law).put("kind", "conditional_pmf").put("at", 1, 2),
                with("sector_table", fit, rows).put("air_density", 1.2).put("weibull", "wasp"),
                with("energy_yield", fit, rows).put("curve.speed", 3, 12, 25).put("curve.power", 0, 2, 2),
                with("frequency_table", fit, rows).put("bin_width", 1),
                with("tab", fit).put("title", "Mast").put("latitude", 55).put("longitude", 12).put("height", 80)
                        .put("bin_width", 1)));
        if (model.equals("mixture")) {
            requests.add(with("membership", fit, rows));
        } else if (model.equals("bwbwg")) {
            requests.add(with("plot", law).put("kind", "correlation"));
            requests.add(with("persistence", fit, rows));
            Message memory = Requests.copy(Requests.call(with("persistence", fit, rows)), new Message(),
                    "persistence.");
            requests.add(with("persistence_simulate", fit, rows, memory).put("n", 5).put("seed", 1));
            requests.add(with("persistence_fill", fit, rows, memory).put("level", 0.9));
            requests.add(with("persistence_plot", fit, rows, memory));
            requests.add(with("simulation", law).put("n", 30).put("replicates", 4).put("seed", 1));
            Message resampled = Requests.copy(Requests.call(with("bootstrap", fit, rows).put("replicates", 20)
                    .put("seed", 1)), new Message(), "bootstrap.");
            requests.add(with("bootstrap_confint", fit, resampled).put("level", 0.8));
            requests.add(with("sector_table", fit, resampled).put("level", 0.8));
        }
        return requests;
    }

    private static Message with(String op, Message... parts) {
        Message request = Requests.of(op);
        Arrays.stream(parts).forEach(part -> Requests.copy(part, request, ""));
        return request;
    }

    private Message awkwardRows() {
        int n = 4 + random.nextInt(random.nextBoolean() ? 12 : 60);
        int m = new int[] {3, 4, 8, 16, 36}[random.nextInt(5)];
        double scale = Math.pow(10, new int[] {0, 0, 0, 0, -6, 6, -150, 150}[random.nextInt(8)]);
        double spread = new double[] {1e-9, 1e-3, 0.5, 0.5, 0.5, 3, 20}[random.nextInt(7)];
        boolean rounded = random.nextInt(3) == 0;
        double[] x = random.doubles(n).map(u -> 3 * Math.pow(-Math.log1p(-u), spread))
                .map(value -> scale * (rounded ? Math.rint(value) : value)).toArray();
        Message rows = new Message().put("m", m).put("x", x)
                .put("direction", random.ints(n, 0, random.nextBoolean() ? m : 1 + random.nextInt(3)).toArray());
        switch (random.nextInt(7)) {
            case 0 -> rows.put("weights", random.doubles(n, -12, 12).map(Math::exp).toArray());
            case 1 -> rows.put("weights", random.ints(n, 0, 4).toArray());
            case 2 -> rows.put("calm", scale * random.nextDouble(4));
            case 3 -> rows.put("resolution", scale);
            case 4 -> rows.put("x_upper", Arrays.stream(x)
                    .map(from -> random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : from + scale).toArray());
            default -> { }
        }
        return rows;
    }

    /** Changes one entry and says how. What only the engine writes, such as a fit's entries, is lost but not forged. */
    private String spoil(Message request) {
        List<String> names = new ArrayList<>(request.texts.keySet());
        names.addAll(request.numbers.keySet());
        names.removeAll(List.of("op", "version"));
        List<String> open = names.stream().filter(name -> !name.contains(".") || name.equals("distribution.values")
                && request.texts.containsKey("distribution.family")).toList();
        int way = random.nextInt(12);
        List<String> among = way == 0 || open.isEmpty() ? names : way < 3 ? OPTIONS : open;
        String name = among.get(random.nextInt(among.size()));
        String[] texts = request.texts.remove(name);
        double[] numbers = request.numbers.remove(name);
        if (among == names) {
            return "no " + name;
        }
        if (way == 3 || texts != null || numbers == null && random.nextBoolean()) {
            String[] spoilt = random.ints(random.nextInt(5) == 0 ? random.nextInt(5) : 1, 0, TEXTS.length)
                    .mapToObj(i -> TEXTS[i]).toArray(String[]::new);
            request.put(name, spoilt);
            return name + " = " + Arrays.toString(spoilt);
        }
        double[] spoilt = numbers == null ? new double[1] : Arrays.copyOf(numbers,
                way == 4 ? random.nextInt(numbers.length + 2) : numbers.length);
        request.put(name, spoilt);
        if (way == 4 || spoilt.length == 0) {
            return name + " of length " + spoilt.length;
        }
        int at = random.nextInt(spoilt.length);
        spoilt[at] = NUMBERS[random.nextInt(NUMBERS.length)];
        return name + "[" + at + "] = " + spoilt[at];
    }

    private Message send(Message request, String context) {
        Message reply = assertTimeoutPreemptively(HANG, () -> Requests.call(request),
                () -> label(request) + " hangs, with " + context + "\n" + faults());
        String fault = fault(request, reply);
        if (fault != null) {
            faults.putIfAbsent(request.text("op") + fault.replaceAll("[-+.,E\\d]+", ""),
                    label(request) + ": " + fault + " With " + context);
        }
        refusals += reply.has("error.kind") ? 1 : 0;
        results += reply.has("error.kind") ? 0 : 1;
        return reply;
    }

    private static String fault(Message request, Message reply) {
        if (reply.has("error.kind")) {
            String message = reply.text("error.message", "");
            boolean clear = reply.text("error.kind").equals("input") && message.endsWith(".")
                    && !TRACE.matcher(message).find();
            return clear ? null : message;
        }
        // With too few blocks of time the test of homogeneity has no p-value, and must say so.
        boolean excused = reply.has("warning.message")
                && reply.texts("warning.message").stream().anyMatch(text -> text.contains("no p-value"));
        for (String name : List.of("fit.loglik", "fit.nobs", "fit.aic", "fit.bic", "p_value")) {
            if (reply.has(name) && !excused && !Double.isFinite(reply.number(name))) {
                return name + " of " + label(request) + " is " + reply.number(name) + ".";
            }
        }
        for (String name : List.of("fit.estimates", "distribution.values", "fitted", "density", "edges", "x")) {
            if (reply.has(name) && Arrays.stream(reply.numbers(name)).anyMatch(Double::isNaN)) {
                return name + " of " + label(request) + " holds NaN.";
            }
        }
        return reply.has("text") && reply.text("text").contains("NaN") ? "The file holds NaN." : null;
    }

    private static String label(Message request) {
        return String.join(" ", List.of("op", "model", "fit.model", "distribution.family", "kind", "what", "method")
                .stream().filter(request::hasText).map(name -> String.join(",", request.texts(name))).toList());
    }

    private static String show(Message rows) {
        StringBuilder text = new StringBuilder();
        rows.numbers.forEach((name, values) -> text.append(name).append(" = ").append(Arrays.toString(values))
                .append("; "));
        return text.toString();
    }
}
