package org.bwbwg.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bwbwg.bridge.wire.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits of docs/input.md are refused before any work, with a message that gives them. */
class LimitsTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final Message rows = new Message().put("m", 8).put("direction", random.ints(80, 0, 8).toArray())
            .put("x", random.doubles(80, 1, 9).toArray());

    /** The first row is bad too, so a message about the limit shows that no row was read. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', value = {
        "fit; m; 1441; 3 to 1,440", "fit; m; 2; 3 to 1,440", "fit; m; 1e9; 3 to 1,440",
        "accumulate; m; 1441; 1,440", "compare; m; 1441; 1,440", "fit; components; 13; 12", "compare; mixture; 13; 12"})
    void anOptionPastItsLimitIsRefusedBeforeTheRowsAreRead(String op, String name, double value, String limit) {
        rows.numbers("x")[0] = -1;
        assertRefused(request(op).put("model", "mixture").put(name, value), limit);
    }

    @Test
    void tooManyLevelsAreRefused() {
        rows.numbers.remove("m");
        assertRefused(request("fit").put("levels", IntStream.range(0, 1441).mapToObj(k -> "L" + k).toList()), "1,440");
    }

    @Test
    void theMostSectorsAreTaken() {
        assertEquals(1440, Requests.call(request("fit").put("m", 1440).put("alpha", 0)).number("fit.m"));
    }

    @ParameterizedTest
    @CsvSource({"bootstrap, none", "independence, permutation", "independence, shift", "simulation, none"})
    void moreThanAMillionReplicatesAreRefusedBeforeTheFirst(String op, String method) {
        Message request = Requests.copy(Requests.call(request("fit")), request(op), "fit.", "directions.",
                "distribution.");
        assertRefused(request.put("method", method).put("n", 50).put("replicates", 1_000_001), "1,000,000");
    }

    private Message request(String op) {
        return Requests.copy(rows, Requests.of(op), "");
    }

    private static void assertRefused(Message request, String limit) {
        Message reply = Requests.call(request);
        assertEquals("input", reply.text("error.kind", "none"));
        assertTrue(reply.text("error.message").contains(limit), reply.text("error.message"));
    }
}
