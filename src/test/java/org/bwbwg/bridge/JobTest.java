package org.bwbwg.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.bwbwg.bridge.convert.Distributions;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Wire;
import org.bwbwg.model.Bwbwg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class JobTest {
    private static Message simulation(int replicates) {
        return Distributions.write(Bwbwg.of(8, 1, 1, 0.7, 1, 2, 1, 2), Requests.of("simulation")).put("n", 100)
                .put("replicates", replicates).put("seed", 1);
    }

    private static Job start(Message request) {
        return Facade.start(Wire.header(request), request.numbers.values().stream().flatMapToDouble(Arrays::stream)
                .toArray(), new double[0], new double[0]);
    }

    @Test
    void aJobAnswersAsACallDoesAndCountsItsSteps() throws InterruptedException {
        Job job = start(simulation(20));
        assertEquals(Requests.call(simulation(20)).text("print"), Wire.decode(job.reply()).text("print"));
        assertArrayEquals(new double[] {20, 20}, job.progress());
        assertFalse(job.cancel());
    }

    @Test
    void aCancelledJobStopsAndTheNextOneRuns() throws InterruptedException {
        Job job = start(simulation(1_000_000));
        while (job.progress()[0] == 0) {
            assertFalse(job.await(10));
        }
        assertTrue(job.cancel());
        assertEquals("cancelled", Wire.decode(job.reply()).text("error.kind"));
        assertFalse(Wire.decode(start(simulation(5)).reply()).has("error.kind"));
    }

    @Test
    void aWrapperOfAnotherVersionIsRefused() throws InterruptedException {
        Message reply = Wire.decode(start(simulation(5).put("version", "0.0.1")).reply());
        assertEquals("version", reply.text("error.kind"));
        assertTrue(reply.text("error.message").contains("0.0.1"));
    }
}
