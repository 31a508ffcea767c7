package org.bwbwg.bridge;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The fuzz of the facade's requests, at length. */
@Tag("study")
class RequestFuzzStudy {
    @Test
    void everyReplyIsAResultOrAClearError() {
        RequestFuzz fuzz = new RequestFuzz(4);
        fuzz.spoilRequests(60);
        fuzz.fitAwkwardRows(420);
        System.out.println(fuzz.results() + " results and " + fuzz.refusals() + " refusals");
        RequestFuzzTest.assertClean(fuzz);
    }
}
