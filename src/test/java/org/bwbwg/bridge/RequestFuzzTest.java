package org.bwbwg.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import java.util.SplittableRandom;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Wire;
import org.junit.jupiter.api.Test;

/** Whatever it is sent, the facade gives a result or a clear error: no trace, no hang, and no NaN as a fit. */
class RequestFuzzTest {
    @Test
    void spoiltRequests() {
        RequestFuzz fuzz = new RequestFuzz(1);
        fuzz.spoilRequests(6);
        assertClean(fuzz);
    }

    @Test
    void awkwardRows() {
        RequestFuzz fuzz = new RequestFuzz(2);
        fuzz.fitAwkwardRows(42);
        assertClean(fuzz);
    }

    @Test
    void aDamagedHeaderIsRefused() {
        String header = Wire.header(Requests.of("accumulate").put("m", 4).put("units", "degrees"));
        for (int end = 0; end < header.length() - 1; end++) {
            Message reply = Wire.decode(Facade.call(header.substring(0, end), new double[] {4}, new double[0],
                    new double[0]));
            assertTrue(reply.text("error.message").startsWith("The request is malformed"), header.substring(0, end));
        }
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 2000; trial++) {
            int at = random.nextInt(header.length());
            String damaged = header.substring(0, at) + "{}[]\",:-9e\\ n".charAt(random.nextInt(13))
                    + header.substring(Math.min(header.length(), at + random.nextInt(3)));
            Message reply = Wire.decode(Facade.call(damaged, new double[] {4}, new double[0], new double[0]));
            assertTrue(reply.has("state") ? isJson(damaged) : reply.text("error.kind").matches("input|version"),
                    damaged);
        }
    }

    /** Damage may leave a sound header, as when it renames an entry that nobody reads. */
    private static boolean isJson(String text) {
        try {
            return new GsonBuilder().setStrictness(Strictness.STRICT).create().fromJson(text, JsonElement.class)
                    .isJsonObject();
        } catch (JsonParseException malformed) {
            return false;
        }
    }

    static void assertClean(RequestFuzz fuzz) {
        assertEquals("", fuzz.faults());
        assertTrue(fuzz.results() > 30 && fuzz.refusals() > 10, fuzz.results() + " and " + fuzz.refusals());
    }
}
