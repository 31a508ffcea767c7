package org.bwbwg.data;

import static org.bwbwg.data.Fixtures.DEGREES;
import static org.bwbwg.data.Fixtures.assertRefused;
import static org.bwbwg.data.Fixtures.numbers;
import static org.bwbwg.data.Fixtures.repeated;
import static org.bwbwg.data.Fixtures.tally;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Sectors in the user's terms, in both directions. */
class DirectionsTest {
    private static final InputOptions PLAIN = InputOptions.DEFAULT;
    private static final InputOptions RADIANS = PLAIN.withUnits(Units.RADIANS);

    @Test
    void sectorsAreNamedInTheUsersTerms() {
        assertEquals("NW", of("compass", 16).describe(14));
        assertEquals("22.5°", of("degrees", 16).describe(1));
        assertEquals("1.571 rad", of("radians", 4).describe(1));
        assertEquals("13:00", of("hours", 24).describe(13));
        assertEquals("00:10", of("hours", 144).describe(1));
        assertEquals("sector 5", Directions.indices(12).describe(5));
        assertEquals("b", Directions.of("levels", List.of("a", "b", "c")).describe(1));
    }

    @Test
    void namesAndValuesLeadBackToTheirSectors() {
        for (String kind : List.of("index", "degrees", "radians", "hours", "compass")) {
            for (int m : kind.equals("compass") ? new int[] {4, 8, 16, 32} : new int[] {3, 7, 16, 144, 1000, 1440}) {
                Directions directions = of(kind, m);
                int[] all = IntStream.range(0, m).toArray();
                assertEquals(directions, Directions.of(directions.kind(), directions.names()));
                assertArrayEquals(all, directions.sectors(Column.of(directions.names().toArray(String[]::new)), PLAIN),
                        directions.toString());
                if (kind.equals("compass")) {
                    assertNull(directions.values());
                } else {
                    assertArrayEquals(all, directions.sectors(Column.of(directions.values()), PLAIN));
                }
            }
        }
    }

    @Test
    void newDirectionsAreReadAsTheDataWere() {
        assertArrayEquals(new int[] {7, -1, -1, -1},
                of("compass", 8).sectors(Column.of("north-west", null, "VRB", "calm"), PLAIN));
        assertArrayEquals(new int[] {9, 9, -1},
                of("degrees", 12).sectors(numbers(-90, 275, 999), PLAIN.withMissing(999)));
        assertArrayEquals(new int[] {9}, of("degrees", 12).sectors(Column.of("W"), PLAIN));
        assertRefused(() -> of("compass", 8).sectors(Column.of("NNE"), PLAIN), "NNE", "8 compass points");
        assertRefused(() -> of("compass", 8).sectors(numbers(3), PLAIN), "such as \"NE\"");
        assertRefused(() -> Directions.indices(8).sectors(Column.of("N"), PLAIN), "8 sector indices");
        assertRefused(() -> Directions.indices(8).sectors(numbers(0, 8), PLAIN.withFirstRow(1)), "8 in row 2");
    }

    @Test
    void circularObjectsBecomeBearings() {
        Directions quarters = of("degrees", 4);
        Column angles = numbers(0, 90, 180, 270);
        assertArrayEquals(new int[] {1, 0, 3, 2},
                quarters.sectors(angles, PLAIN.withCircular("degrees", 0, "counter")));
        assertArrayEquals(new int[] {0, 1, 2, 3},
                quarters.sectors(angles, PLAIN.withCircular("degrees", Math.PI / 2, "clock")));
        assertArrayEquals(new int[] {3, 0},
                quarters.sectors(numbers(0, Math.PI / 2), PLAIN.withCircular("radians", Math.PI, "clock")));
        assertArrayEquals(new int[] {0, 1, 2, 3},
                quarters.sectors(numbers(90, 0, -90, -180), PLAIN.withCircular("degrees", 0, "counter")));
        InputOptions converted = PLAIN.withCircular("degrees", 0, "counter");
        assertEquals(36, lattice(36, k -> 90 - 10 * k, converted));
        assertEquals(36, lattice(36, k -> 450 - 10 * k, converted));
        assertRefused(() -> tally(numbers(10, 999), numbers(1, 2), converted), "withMissing(999)");
        assertRefused(() -> tally(numbers(-99, 350), numbers(1, 2), converted), "-99 to 350", "withMissing");
        Sample clock = Sample.read(Columns.of(numbers(13, 23.5), numbers(1, 2)),
                PLAIN.withCircular("hours", Math.PI / 2, "clock"));
        assertEquals(List.of(13, 23), List.of(clock.sector(0), clock.sector(1)));
        assertRefused(() -> RADIANS.withCircular("degrees", 0, "clock"), "Leave units out");
        assertRefused(() -> PLAIN.withCircular("degrees", 0, "left"), "\"counter\"");
    }

    @Test
    void everyLatticeIsFoundInDoubleAndSinglePrecision() {
        for (int m = 3; m <= 1440; m += m < 75 ? 1 : 91) {
            int steps = m;
            assertEquals(m, lattice(m, k -> 360.0 * k / steps, DEGREES));
            assertEquals(m, lattice(m, k -> (float) (360.0 * k / steps), DEGREES));
            assertEquals(m,
                    lattice(m, k -> (float) (2 * Math.PI * k / steps - 2 * Math.PI * (2 * k / steps)), RADIANS));
        }
        assertEquals(7, lattice(7, k -> Math.rint(36_000.0 * k / 7) / 100, DEGREES));
        assertEquals(36, lattice(36, k -> Math.rint(200 * Math.PI * k / 36) / 100, RADIANS));
    }

    @Test
    void edgesHeldInSinglePrecisionBelongToTheSectorAbove() {
        double[] edges = IntStream.range(0, 12).mapToDouble(k -> (float) Math.toRadians(15 + 30 * k)).toArray();
        assertArrayEquals(IntStream.range(0, 12).map(k -> (k + 1) % 12).toArray(),
                of("radians", 12).sectors(Column.of(edges), PLAIN));
    }

    @Test
    void manyDistinctAnglesNeedM() {
        double[] angles = new SplittableRandom(1).doubles(9000, 0, 360).toArray();
        assertRefused(() -> tally(Column.of(angles), repeated(1, 9000), DEGREES), "Pass withM");
        Cells cells = tally(Column.of(angles), repeated(1, 9000), DEGREES.withM(4)).cells();
        assertEquals(IntStream.range(0, 9000).filter(i -> angles[i] >= 45 && angles[i] < 135).count(), cells.count(1));
    }

    private static int lattice(int m, IntToDoubleFunction angle, InputOptions options) {
        return tally(Column.of(IntStream.range(0, m).mapToDouble(angle).toArray()), repeated(1, m), options)
                .directions().m();
    }

    private static Directions of(String kind, int m) {
        return Directions.of(kind, Collections.nCopies(m, ""));
    }

    @Test
    void anOffsetTurnsTheSectorsAndSurvivesBeingTakenApart() {
        Column angles = numbers(0, 29.9, 30, 360, 359, 225);
        Tally tally = tally(angles, numbers(1, 2, 3, 4, 5, 6), DEGREES.withM(12).withOffset(15));
        Directions turned = tally.directions();
        assertEquals(3, tally.cells().count(0));
        assertArrayEquals(new int[] {0, 0, 1, 0, 11, 7}, turned.sectors(angles, InputOptions.DEFAULT));
        assertEquals(List.of("15", "345", "225°"), List.of(turned.names().get(0), turned.names().get(11),
                turned.describe(7)));
        assertEquals(turned, Directions.of(turned.kind(), turned.names()).withOffset(turned.offset()));
        assertArrayEquals(new int[] {0, 11}, turned.sectors(Column.of("NNE", "NNW"), InputOptions.DEFAULT));
        assertEquals(11, tally(numbers(0), numbers(1), DEGREES.withM(12).withOffset(30)).directions()
                .sectors(numbers(0), InputOptions.DEFAULT)[0]);
    }

    @Test
    void anOffsetInHoursIsTheCentreOfSectorZeroToo() {
        Column hours = numbers(23.5, 0.4, 0.5);
        Directions centred = tally(hours, numbers(1, 2, 3), InputOptions.DEFAULT.withUnits(Units.HOURS).withOffset(0))
                .directions();
        assertArrayEquals(new int[] {0, 0, 1}, centred.sectors(hours, InputOptions.DEFAULT));
        assertEquals(List.of("23:30", 0.0, -7.5), List.of(centred.describe(0), centred.offset(),
                centred.rotationDegrees()));
    }
}
