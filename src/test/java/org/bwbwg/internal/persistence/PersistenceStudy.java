package org.bwbwg.internal.persistence;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables of docs/time-series.md. Valdez, with its many calms and rare gales, is reported as a hard case. */
@Tag("study")
class PersistenceStudy {
    private static final int COMPONENTS = 4;

    @ParameterizedTest
    @ValueSource(strings = {"jfk", "mast", "mast, 10 min", "waves", "dongsi", "valdez"})
    void simulationsBehaveLikeTheRecord(String name) {
        System.out.println("| " + name + " " + StationTrial.simulation(Station.named(name), COMPONENTS,
                name.endsWith("min") ? 50 : 100, !name.equals("valdez")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"jfk", "mast", "mast, 10 min", "waves", "dongsi", "valdez"})
    void filledGapsBeatStraightLines(String name) {
        System.out.println("| " + name + " " + StationTrial.gaps(Station.named(name), COMPONENTS, 10,
                !name.equals("valdez")));
    }
}
