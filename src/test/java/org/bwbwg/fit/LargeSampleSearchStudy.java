package org.bwbwg.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** {@link LargeSampleSearchTest} at length, for docs/validation.md. */
@Tag("study")
class LargeSampleSearchStudy {
    @Test
    void simulatedRecords() {
        assertEquals(List.of(), LargeSampleSearchTest.misses(2000, LargeSampleSearchTest::simulated));
    }

    @Test
    void realRecords() {
        List<String> misses = LargeSampleSearchTest.misses(5000, LargeSampleSearchTest::real);
        System.out.println("Missed: " + misses);
        assertEquals(List.of(),
                misses.stream().filter(miss -> !miss.endsWith(LargeSampleSearchTest.ON_THE_RIDGE)).toList());
    }
}
