package org.bwbwg.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The spellings of units of speed. */
class MagnitudeUnitsTest {
    @ParameterizedTest
    @CsvSource({"m/s|M/S|m s-1|m s**-1|m.s^-1|ms-1|m s\u207b\u00b9|meter / second|metres per second|[m/s], m/s, 1",
        "kt|kts|kn|Knot|knots|nmile/h|international_knot, knots, 0.5144444", "mph|mi/h|mile/hour|mi h-1, mph, 0.44704",
        "km/h|kph|km h-1|kilometer_per_hour|km/hr, km/h, 0.2777778", "cm/s|cm s-1|centimeters/second, cm/s, 0.01"})
    void theUsualSpellingsAreOneUnit(String spellings, String label, double metresPerSecond) {
        for (String spelling : spellings.split("\\|")) {
            assertEquals(label, MagnitudeUnits.of(spelling).label(), spelling);
            assertEquals(metresPerSecond, MagnitudeUnits.of(spelling).metresPerSecond(), 1e-7);
        }
    }

    @Test
    void otherTextIsOnlyALabel() {
        for (String label : List.of("m", "ms", "mm/s", "m/s2", "\u00b5g/m\u00b3")) {
            MagnitudeUnits units = MagnitudeUnits.of(label);
            assertEquals(List.of(label, true, false), List.of(units.label(), units.stated(), units.isSpeed()));
            Fixtures.assertRefused(units::metresPerSecond, "not a known unit of speed");
        }
        assertSame(MagnitudeUnits.UNSTATED, MagnitudeUnits.of(" "));
    }
}
