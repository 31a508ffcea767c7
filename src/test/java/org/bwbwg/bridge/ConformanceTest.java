package org.bwbwg.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bwbwg.Reference;
import org.bwbwg.bridge.wire.Message;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the cases of bindings/conformance through the facade, with the rows at once and in chunks. */
class ConformanceTest {
    private static final List<String> COLUMNS = List.of("direction", "x", "weights", "x_upper", "time", "series",
            "value", "u", "v");
    private static final int CHUNKS = 3;

    static List<Named<Case>> cases() throws IOException {
        List<Named<Case>> cases = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("bindings", "conformance"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".json")).sorted().toList()) {
                JsonObject content = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
                for (JsonElement each : content.getAsJsonArray("cases")) {
                    cases.add(Named.of(each.getAsJsonObject().get("name").getAsString(),
                            new Case(each.getAsJsonObject(), content.getAsJsonObject("lists"))));
                }
            }
        }
        return cases;
    }

    static List<Named<Case>> casesForChunks() throws IOException {
        return cases().stream().filter(named -> Stream.of("function", "time", "series")
                .noneMatch(named.getPayload().call()::has)).toList();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void atOnce(Case given) {
        check(given, Requests.call(given.request()));
    }

    @ParameterizedTest
    @MethodSource("casesForChunks")
    void inChunks(Case given) {
        Message whole = given.request();
        // Columns of unequal lengths cannot be cut alike, so they go into the last chunk whole.
        int rows = COLUMNS.stream().filter(whole::has).map(name -> whole.numbers(name).length).distinct().count() == 1
                ? whole.numbers("x").length : 0;
        Message reply = new Message();
        for (int chunk = 0; chunk < CHUNKS && !reply.has("error.kind"); chunk++) {
            Message request = Requests.copy(reply, Requests.copy(whole), "state");
            boolean last = chunk == CHUNKS - 1;
            for (String name : COLUMNS.stream().filter(whole::has).toList()) {
                double[] column = whole.numbers(name);
                request.put(name, Arrays.copyOfRange(column, chunk * rows / CHUNKS,
                        last ? column.length : (chunk + 1) * rows / CHUNKS));
            }
            reply = Requests.call(request.put("op", last ? "fit" : "accumulate"));
        }
        check(given, reply);
    }

    private static void check(Case given, Message reply) {
        JsonObject expect = given.call().getAsJsonObject("expect");
        String error = reply.text("error.message", "");
        assertEquals(expect.has("error") ? "input" : "none", reply.text("error.kind", "none"), error);
        List<String> warnings = reply.has("warning.message") ? reply.texts("warning.message") : List.of();
        assertFalse(!expect.has("warnings") && !warnings.isEmpty() && reply.texts("warning.category").contains("data"),
                warnings::toString);
        String said = error + String.join("\n", warnings);
        for (String key : expect.keySet()) {
            JsonElement value = expect.get(key);
            switch (key) {
                case "error", "warnings" -> given.texts(value).forEach(part -> assertTrue(said.contains(part), said));
                case "row" -> assertTrue(Pattern.compile("row " + value + "(?!\\d)").matcher(said).find(), said);
                case "m", "nobs" -> assertEquals(value.getAsDouble(), reply.number("fit." + key), 1e-9, key);
                case "dropped" -> assertArrayEquals(given.numbers(value), reply.numbers("fit.dropped"), 1e-9);
                case "boundary" -> assertTrue(reply.texts("fit.boundary").containsAll(given.texts(value)));
                case "params" -> value.getAsJsonObject().asMap().forEach((name, wanted) -> assertEquals(
                        wanted.getAsDouble(), entry(reply, "fit.estimates", name),
                        expect.get("tolerance").getAsDouble(), name));
                case "summary" -> given.texts(value).forEach(
                        part -> assertTrue(reply.text("summary").contains(part), reply.text("summary")));
                case "table" -> value.getAsJsonObject().asMap().forEach((name, wanted) -> assertArrayEquals(
                        given.numbers(wanted), reply.numbers("table." + name), 1e-9, name));
                case "tolerance" -> assertTrue(expect.has("params"));
                case "same_as" -> assertSameFit(
                        Requests.call(new Case(value.getAsJsonObject(), given.lists()).request()), reply);
                case "reference" -> assertMatches(Reference.valueOf(value.getAsString().toUpperCase(Locale.ROOT)),
                        reply);
                default -> fail("No runner knows the expectation " + key);
            }
        }
    }

    private static double entry(Message reply, String vector, String name) {
        return reply.numbers(vector)[reply.texts("fit.names").indexOf(name)];
    }

    private static void assertSameFit(Message clean, Message reply) {
        assertEquals("", clean.text("error.message", ""));
        for (String name : List.of("fit.m", "fit.nobs", "fit.alpha", "fit.epsilon")) {
            assertEquals(clean.number(name), reply.number(name), 1e-9, name);
        }
        assertEquals(clean.number("fit.loglik"), reply.number("fit.loglik"), 1e-6);
        assertArrayEquals(clean.numbers("fit.estimates"), reply.numbers("fit.estimates"), 1e-4);
    }

    private static void assertMatches(Reference reference, Message reply) {
        for (String name : List.of("loglik", "alpha", "epsilon")) {
            assertEquals(reference.expected("joint", name), reply.number("fit." + name), 1e-4, name);
        }
        for (String name : reply.texts("fit.names")) {
            double error = reference.expected("joint", "se", name);
            assertEquals(error, entry(reply, "fit.se", name), 0.01 * error, name);
        }
    }

    /** A call as the files describe it, and the lists that it may refer to. */
    record Case(JsonObject call, JsonObject lists) {
        Message request() {
            Message request = Requests.of(call.has("function")
                    ? call.get("function").getAsString().replace("daily_", "") : "fit");
            if (call.has("file")) {
                putFile(request);
            } else {
                COLUMNS.stream().filter(call::has).forEach(name -> putColumn(request, name));
            }
            if (call.has("options")) {
                call.getAsJsonObject("options").asMap().forEach((name, value) -> putOption(request, name, value));
            }
            return request;
        }

        List<String> texts(JsonElement array) {
            List<String> texts = new ArrayList<>();
            for (JsonElement element : array.getAsJsonArray()) {
                String text = element.isJsonNull() ? null : element.getAsString();
                texts.addAll(text != null && text.startsWith("@") ? texts(lists.get(text.substring(1)))
                        : Collections.singletonList(text));
            }
            return texts;
        }

        double[] numbers(JsonElement array) {
            return texts(array).stream().mapToDouble(
                    text -> text == null ? Double.NaN : Double.parseDouble(text.replace("inf", "Infinity"))).toArray();
        }

        private void putColumn(Message request, String name) {
            call.getAsJsonObject(name).asMap().forEach((kind, values) -> {
                if (kind.equals("numbers")) {
                    request.put(name, numbers(values));
                } else {
                    Requests.putText(request, name, texts(values), kind.equals("factor"));
                }
            });
        }

        private void putOption(Message request, String name, JsonElement value) {
            if (name.equals("levels")) {
                request.put(name, texts(value));
            } else if (name.endsWith("units")) {
                request.put(name, value.getAsString());
            } else if (value.isJsonObject()) {
                value.getAsJsonObject().asMap().forEach((key, part) -> putOption(request, name + "." + key, part));
            } else if (value.isJsonPrimitive()) {
                request.put(name, value.getAsJsonPrimitive().isBoolean() ? (value.getAsBoolean() ? 1 : 0)
                        : value.getAsDouble());
            } else if (value.getAsJsonArray().get(0).getAsJsonPrimitive().isString()) {
                request.put(name + ".labels", texts(value));
            } else {
                request.put(name, numbers(value));
            }
        }

        private void putFile(Message request) {
            JsonObject peaks = call.getAsJsonObject("peaks");
            if (peaks == null) {
                putFileColumns(request, call, "direction", "x");
                return;
            }
            Message days = Requests.call(putFileColumns(Requests.of("peaks"), peaks, "time", "value")
                    .put("min_count", peaks.get("min_count").getAsDouble()));
            for (String name : List.of("direction", "x")) {
                request.put(name, days.numbers("table." + call.get(name).getAsString()));
            }
        }

        private Message putFileColumns(Message request, JsonObject titles, String... names) {
            for (String name : names) {
                Requests.putText(request, name, fileColumn(titles.get(name)), false);
            }
            return request;
        }

        private List<String> fileColumn(JsonElement name) {
            String file = call.get("file").getAsString();
            List<String> header = List.of(Reference.lines("data/" + file).get(0).split(","));
            Stream<String[]> rows = Reference.rows(file).stream();
            JsonObject keep = call.getAsJsonObject("keep");
            if (keep != null) {
                Pattern pattern = Pattern.compile(keep.get("pattern").getAsString());
                int column = header.indexOf(keep.get("column").getAsString());
                rows = rows.filter(row -> pattern.matcher(row[column]).find());
            }
            return rows.map(row -> row[header.indexOf(name.getAsString())]).toList();
        }
    }
}
