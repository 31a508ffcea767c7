package org.bwbwg.data;

import static org.bwbwg.data.Fixtures.DEGREES;
import static org.bwbwg.data.Fixtures.M4;
import static org.bwbwg.data.Fixtures.assertRefused;
import static org.bwbwg.data.Fixtures.assertSameTally;
import static org.bwbwg.data.Fixtures.cell;
import static org.bwbwg.data.Fixtures.numbers;
import static org.bwbwg.data.Fixtures.powerSum;
import static org.bwbwg.data.Fixtures.rows;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Summaries survive storage, and what was stored in earlier formats keeps opening. */
class StoredSummaryTest {
    /** It holds degrees without m: the magnitudes 1 to 300 at 90, 2.5 at 30, and one row for each reason. */
    @Test
    void aSummaryStoredInFormatOneOpens() throws Exception {
        Summary stored = read(getClass().getResourceAsStream("summary-format-1.ser"));
        Tally tally = stored.add(30, 2.5).add(999, 1).tally();
        assertEquals("12 sectors in degrees", tally.directions().toString());
        assertEquals(new Dropped(2, 1, 1), tally.dropped());
        assertEquals(cell(1, 2.5, 2.5, 2), rows(tally.cells()).get(0));
        assertEquals(300 * 301 * 601 / 6, powerSum(tally.cells(), 3, 2), 1e-6);
    }

    /**
     * It holds degrees with every option of format 2, 60 rows from a vane frozen at 20, and one row for each reason.
     */
    @Test
    void aSummaryStoredInFormatTwoOpens() throws Exception {
        Summary stored = read(getClass().getResourceAsStream("summary-format-2.ser"));
        Tally tally = stored.add(990, 7).add(50, 99).tally();
        assertEquals(List.of(15.0, "knots"), List.of(tally.directions().offset(), tally.xUnits().label()));
        assertEquals(new Dropped(2, 1, 2), tally.dropped());
        assertEquals(List.of(cell(0, 2, 2, 1), cell(0, 3, 3, 1), cell(0, 7, 7, 1)), rows(tally.undirected()));
        assertEquals(0.5, tally.calmMoment(1));
        assertEquals(360, tally.cells().total());
        assertTrue(tally.notices().toString().contains("stays at 20 for 60 readings"), tally.notices().toString());
    }

    @Test
    void eachOptionOfFormatTwoKeepsSummariesApart() {
        for (InputOptions other : List.of(DEGREES.withOffset(0), DEGREES.withXUnits("mph"), DEGREES.withMissingX(9),
                DEGREES.withMissingDirection(9), DEGREES.withCalmCodes(List.of("c")), DEGREES.withVariableCodes(0))) {
            assertRefused(() -> new Summary(DEGREES).merge(new Summary(other)), "other input options");
        }
    }

    @Test
    void classesWeightsAndLevelsSurviveSerialisation() throws Exception {
        Summary summary = new Summary(InputOptions.DEFAULT.withLevels(List.of("a", "b", "c")))
                .add(new Columns(Column.of("a", "c", "c", "b"), numbers(0, 2, 0, 4), numbers(1.5, 2, 3, 1),
                        numbers(2, Double.POSITIVE_INFINITY, 2, Double.NaN)));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(summary);
        }
        Tally tally = read(new ByteArrayInputStream(bytes.toByteArray())).tally();
        assertSameTally(summary.tally(), tally);
        assertEquals(List.of(cell(0, 0, 2, 1.5), cell(2, 0, 2, 3), cell(2, 2, Double.POSITIVE_INFINITY, 2)),
                rows(tally.cells()));
    }

    @Test
    void aDamagedStateIsRefused() {
        double[] state = new Summary(DEGREES).add(90, 2).add(-30, 3.5).add("VRB", 1).toArray();
        for (int i = 0; i < state.length; i++) {
            double[] damaged = state.clone();
            damaged[i] += 0.5;
            assertRefused(() -> Summary.fromArray(damaged, DEGREES), "damaged");
            double[] cut = Arrays.copyOf(state, i);
            assertRefused(() -> Summary.fromArray(cut, DEGREES), "damaged");
        }
        assertRefused(() -> Summary.fromArray(state, M4), "other input options");
        state[0] = 3;
        assertRefused(() -> Summary.fromArray(state, DEGREES), "format 3");
    }

    private static Summary read(InputStream bytes) throws Exception {
        try (ObjectInputStream in = new ObjectInputStream(bytes)) {
            return (Summary) in.readObject();
        }
    }
}
