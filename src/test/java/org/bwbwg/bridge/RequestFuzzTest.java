package org.bwbwg.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 2000; trial++) {
            int at = random.nextInt(header.length());
            String damaged = header.substring(0, at) + "{}[]\",:-9e\\ n".charAt(random.nextInt(13))
                    + header.substring(Math.min(header.length(), at + random.nextInt(3)));
            Message reply = Wire.decode(Facade.call(damaged, new double[] {4}, new double[0], new double[0]));
            assertTrue(reply.has("state") || reply.text("error.kind").matches("input|version"), damaged);
        }
    }

    static void assertClean(RequestFuzz fuzz) {
        assertEquals("", fuzz.faults());
        assertTrue(fuzz.results() > 30 && fuzz.refusals() > 10, fuzz.results() + " and " + fuzz.refusals());
    }
}
