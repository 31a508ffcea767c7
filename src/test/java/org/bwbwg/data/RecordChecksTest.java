package org.bwbwg.data;

import static org.bwbwg.data.Fixtures.DEGREES;
import static org.bwbwg.data.Fixtures.M4;
import static org.bwbwg.data.Fixtures.numbers;
import static org.bwbwg.data.Fixtures.tally;
import static org.bwbwg.data.Fixtures.weibull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bwbwg.Reference;
import org.bwbwg.numerics.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The warnings about a station's record, in long columns and on sound data, where conformance cases cannot look. */
class RecordChecksTest {
    private static final InputOptions TWELVE = DEGREES.withM(12);
    private static final int ROWS = 60_000;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] angles = random.doubles(ROWS, 0, 360).toArray();
    private final double[] x = weibull(random, ROWS, 2);

    @Test
    void aThousandSoundRecordsRaiseNoAlarm() {
        for (int seed = 0; seed < 1000; seed++) {
            SimulatedRecord record = SimulatedRecord.draw(seed);
            assertEquals(List.of(), record.alarms(), record.description());
        }
    }

    @ParameterizedTest
    @CsvSource({"mast_2016.csv, 1, 0", "valdez_2014.csv, 1, 0.514444", "sydney_waves_2010.csv, 1, 0",
        "beijing_dongsi.csv, 1, 0", "nyc_airports.csv, 2, 1.15078"})
    void realRecordsRaiseNoAlarmAndShowTheirRounding(String file, int first, double step) {
        List<String[]> rows = Reference.rows(file);
        Columns columns = Columns.of(Reference.column(rows, first), Reference.column(rows, first + 1));
        InputOptions options = file.startsWith("beijing") ? InputOptions.DEFAULT : TWELVE.withMissingX(1048.36058);
        Columns timed = columns.withTime(Reference.column(rows, first - 1))
                .withSeries(first == 2 ? Reference.column(rows, 0) : null);
        for (Tally tally : List.of(new Summary(options).add(columns).tally(), Sample.read(timed, options).tally())) {
            assertEquals(List.of(), SimulatedRecord.alarms(tally));
            assertEquals(step, tally.suggestedResolution());
        }
    }

    @ParameterizedTest
    @CsvSource({"99, 0.0003", "99, 0.3", "99, 0.97", "99.9, 0.5", "9.99, 0.01", "20, 0.002"})
    void aMarkerIsNamedAtAnyShareOfTheRows(double marker, double share) {
        Arrays.setAll(x, i -> random.nextDouble() < share ? marker : x[i]);
        assertOneAlarm("withMissingX(" + Text.plain(marker) + ")");
        assertEquals(List.of(), SimulatedRecord.alarms(tally(numbers(angles), numbers(x),
                TWELVE.withMissingX(marker))));
    }

    @Test
    void aMarkerIsFoundInRowsThatHaveNoDirection() {
        angles[7] = Double.NaN;
        x[7] = 999.9;
        assertOneAlarm("999.9 in row 7");
    }

    @Test
    void aFrozenVaneIsMeasuredAcrossCalmsGapsAndStoredChunks() {
        Arrays.fill(angles, 19_900, 40_100, 123.4);
        x[25_000] = 0;
        angles[25_000] = 0;
        angles[30_000] = Double.NaN;
        String finding = "direction stays at 123.4 for 20,198 readings, from row 19900 to row 40099";
        assertOneAlarm(finding);
        Summary summary = new Summary(TWELVE);
        for (int from = 0; from < ROWS; from += 10_000) {
            summary = Summary.fromArray(summary.toArray(), TWELVE).add(Columns.of(
                    numbers(Arrays.copyOfRange(angles, from, from + 10_000)),
                    numbers(Arrays.copyOfRange(x, from, from + 10_000))));
        }
        assertTrue(summary.tally().notices().get(0).message().startsWith(finding));
        assertEquals(List.of(), tally(numbers(angles), numbers(x), TWELVE.withoutRowNumbers()).notices());
    }

    @Test
    void failuresOfManyLengthsDoNotHideEachOther() {
        for (int failure = 0; failure < 6; failure++) {
            Arrays.fill(angles, 5000 * failure, 5000 * failure + (2048 >> failure), 10 * failure);
        }
        assertOneAlarm("Other such runs have 1,024 from row 5000, 512 from row 10000");
    }

    @Test
    void timesRevealARunThatTheOrderOfTheRowsHides() {
        double[] time = IntStream.range(0, ROWS).mapToDouble(i -> i % 100 * 600 + i / 100).toArray();
        Arrays.setAll(x, i -> time[i] < 600 ? 0 : x[i]);
        Columns columns = Columns.of(numbers(angles), numbers(x));
        assertEquals(List.of(), Sample.read(columns, TWELVE).tally().notices());
        assertTrue(Sample.read(columns.withTime(numbers(time)), TWELVE).tally().notices().get(0).message()
                .startsWith("x stays at 0 for 600 readings, from row 0 to row 59900"));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "0.5, 0.5", "0.44704, 0.44704", "0.37, 0.37"})
    void aGridShowsThroughThousandsOfInterpolatedValues(double step, double advised) {
        Arrays.setAll(x, i -> i % 15 == 0 ? x[i] : step * Math.rint(x[i] / step));
        Tally tally = tally(numbers(angles), numbers(x), TWELVE);
        assertEquals(advised, tally.suggestedResolution());
        assertEquals(advised, tally.grid());
    }

    @Test
    void knotsThatWentThroughMetresPerSecondAreStillWholeKnots() {
        Arrays.setAll(x, i -> Math.rint(Math.rint(2 * x[i]) * 5.14444) / 10 / 0.514444);
        assertEquals(1, tally(numbers(angles), numbers(x), TWELVE).suggestedResolution());
    }

    @Test
    void missingIsAdvisedOnlyForWhatCouldBeAMarker() {
        for (Column text : List.of(Column.of("speed"), Column.of("BWBWG fit to 8,342 rows in 36 sectors", "1"),
                Column.of("3 kt", "4 kt", "5 kt", "6 kt"), numbers(-1.5, -2, -0.1, -7))) {
            for (Columns columns : List.of(Columns.of(Fixtures.repeated(1, text.size()), text),
                    Columns.of(text, Fixtures.repeated(1, text.size())))) {
                String message = assertThrows(IllegalArgumentException.class, () -> Sample.read(columns, M4))
                        .getMessage();
                assertFalse(message.contains("issing"), message);
            }
        }
    }

    @Test
    void calmRowsKeepTheirMoments() {
        Tally tally = tally(Column.of("0", "0", "1", "1"), Column.of("Calm", "0.5", "1", "3"), M4.withCalm(2));
        assertEquals(0.5, tally.calmMoment(1), 1e-15);
        assertEquals(1.125 / 3, tally.calmMoment(3), 1e-15);
    }

    private void assertOneAlarm(String fragment) {
        Columns columns = Columns.of(numbers(angles), numbers(x));
        for (Tally tally : List.of(new Summary(TWELVE).add(columns).tally(), Sample.read(columns, TWELVE).tally())) {
            List<String> alarms = SimulatedRecord.alarms(tally);
            assertTrue(alarms.size() == 1 && alarms.get(0).contains(fragment), alarms.toString());
        }
    }
}
