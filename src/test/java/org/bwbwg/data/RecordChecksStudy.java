package org.bwbwg.data;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** How often the checks on a record raise a false alarm, and how often they find a sensor that failed. */
@Tag("study")
class RecordChecksStudy {
    private static final int RECORDS = Integer.getInteger("records", 20_000);

    @Test
    void falseAlarmsAreRare() {
        int alarms = 0;
        for (int seed = 0; seed < RECORDS; seed++) {
            SimulatedRecord record = SimulatedRecord.draw(seed);
            List<String> found = record.alarms();
            if (!found.isEmpty()) {
                alarms++;
                System.out.println(record.description() + ": " + found.get(0));
            }
        }
        System.out.println(alarms + " of " + RECORDS + " sound records raised an alarm");
        assertTrue(alarms <= RECORDS / 1000);
    }

    @Test
    void aSensorThatFailsForATenthOfTheRecordIsMostlyFound() {
        for (String fault : List.of("frozen vane", "frozen anemometer", "dead anemometer")) {
            int tried = 0;
            int found = 0;
            for (int seed = 0; tried < RECORDS / 20; seed++) {
                SimulatedRecord record = SimulatedRecord.draw(seed);
                double[] column = fault.equals("frozen vane") ? record.direction() : record.x();
                int from = column.length / 2;
                if (column.length >= 8760 && record.x()[from] > 0) {
                    Arrays.fill(column, from, from + column.length / 10, fault.startsWith("dead") ? 0 : column[from]);
                    found += record.alarms().toString().contains("stays at") ? 1 : 0;
                    tried++;
                }
            }
            System.out.println(fault + ": found in " + found + " of " + tried);
            assertTrue(2 * found > tried);
        }
    }
}
