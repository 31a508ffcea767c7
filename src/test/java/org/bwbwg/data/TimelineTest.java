package org.bwbwg.data;

import static org.bwbwg.data.Fixtures.DEGREES;
import static org.bwbwg.data.Fixtures.M4;
import static org.bwbwg.data.Fixtures.assertRefused;
import static org.bwbwg.data.Fixtures.assertSameTally;
import static org.bwbwg.data.Fixtures.cell;
import static org.bwbwg.data.Fixtures.numbers;
import static org.bwbwg.data.Fixtures.repeated;
import static org.bwbwg.data.Fixtures.rows;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bwbwg.data.Timeline.Kind;
import org.junit.jupiter.api.Test;

/** Rows in time: their order, their grid, and the places of calms and gaps. */
class TimelineTest {
    private static final double NAN = Double.NaN;

    @Test
    void withoutTimesEveryRowKeepsItsPlace() {
        Sample sample = Sample.read(Columns.of(Column.of("90", "0", "VRB", null, "200", "271.5"),
                Column.of("2", "Calm", "1", "3", "NA", "4")), DEGREES.withM(4));
        Timeline line = sample.timeline();
        assertEquals(List.of(Kind.USED, Kind.CALM, Kind.VARIABLE, Kind.NO_DIRECTION, Kind.MISSING, Kind.USED),
                each(line, line::kind));
        assertEquals(List.of(2.0, 0.0, 1.0, 3.0, NAN, 4.0), each(line, line::x));
        assertEquals(List.of(0, -1, -1, -1, -1, 1), each(line, line::used));
        assertEquals(List.of(1, -1, -1, -1, -1, 3), each(line, line::sector));
        assertEquals(List.of(1, 0, -1, -1, 2, 3), each(line, line::recordedSector));
        assertEquals(List.of(90.0, 0.0, NAN, NAN, 200.0, 271.5), each(line, line::direction));
        assertEquals(List.of(false, true, true, true, true, true), each(line, line::follows));
        assertEquals(List.of(cell(0, 1, 1, 1), cell(0, 3, 3, 1)), rows(sample.tally().undirected()));
        assertFalse(line.timed());
    }

    @Test
    void rowsAreOrderedWithinTheirSeriesAndAHugeGapIsOnlyANumber() {
        Sample sample = Sample.read(Columns.of(repeated(1, 6), numbers(1, 2, 3, 4, 5, 6))
                .withTime(numbers(13, 3e15 + 10, 5, 10, 2, 16)).withSeries(Column.of("b", "b", "a", "b", "a", "b")),
                M4);
        Timeline line = sample.timeline();
        assertEquals(List.of(4, 2, 3, 0, 5, 1), each(line, line::row));
        assertEquals(each(line, line::row), each(line, sample::row));
        assertEquals(List.of(0L, 1L, 0L, 1L, 2L, 1_000_000_000_000_000L), each(line, line::step));
        assertEquals(List.of(0, 0, 1, 1, 1, 1), each(line, line::series));
        assertEquals(List.of(false, true, false, true, true, false), each(line, line::follows));
        assertEquals(List.of("a", "b"), line.seriesLabels());
        assertEquals(22, line.time(1, 4));
    }

    @Test
    void theOrderOfTimedRowsChangesNothing() {
        double[] x = Fixtures.weibull(new SplittableRandom(1), 3000, 2);
        List<Integer> order = new ArrayList<>(IntStream.range(0, x.length).boxed().toList());
        Supplier<Sample> read = () -> Sample.read(Columns.of(column(order, i -> i % 4), column(order, i -> x[i]))
                .withTime(column(order, i -> i / 2)).withSeries(column(order, i -> i % 2)), M4);
        Sample sorted = read.get();
        Collections.shuffle(order, new Random(1));
        Sample shuffled = read.get();
        assertSameTally(sorted.tally(), shuffled.tally());
        assertEquals(each(sorted.timeline(), sorted::lower), each(shuffled.timeline(), shuffled::lower));
    }

    @Test
    void theHourThatComesTwiceInAutumnIsTwoSteps() {
        ZonedDateTime start = LocalDateTime.of(2013, 11, 3, 0, 0).atZone(ZoneId.of("America/New_York"));
        List<ZonedDateTime> times = IntStream.range(0, 4).mapToObj(start::plusHours).toList();
        DateTimeFormatter named = DateTimeFormatter.ofPattern("d MMM yyyy HH:mm z", Locale.ENGLISH);
        for (Column time : List.of(Column.ofTimes(times), Column.of(times.stream().map(named::format)
                .toArray(String[]::new)), Column.of(times.stream().map(Object::toString).toArray(String[]::new)),
                Column.ofTimes(times.stream().map(ZonedDateTime::toOffsetDateTime).toList()))) {
            Timeline line = read(time).timeline();
            assertEquals(List.of(0L, 1L, 2L, 3L), each(line, line::step));
            assertEquals(3600, line.stepSeconds());
            assertEquals(start.toEpochSecond(), line.time(0, 0));
            assertEquals(List.of(0.0, 1.0, 1.0, 2.0), each(line, i -> line.wallClock(0, i) / 3600 % 24));
        }
        assertRefused(() -> read(Column.ofTimes(times.stream().map(ZonedDateTime::toLocalDateTime).toList())),
                "2013-11-03 01:00 twice", "row 1 and row 2", "zone or offset");
        assertRefused(() -> Column.ofTimes(List.of(Instant.EPOCH, LocalDateTime.MIN)), "mixes");
    }

    @Test
    void aLoggersJitterLeavesTheStepRound() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 20; trial++) {
            Sample sample = read(Column.ofTimes(IntStream.range(0, 300)
                    .mapToDouble(i -> 1.7e9 + 600 * i + random.nextInt(-5, 6)).toArray(), null));
            assertEquals(600, sample.timeline().stepSeconds());
            assertEquals(299, sample.timeline().step(299));
            assertEquals(List.of(), sample.tally().notices());
        }
    }

    @Test
    void aFewRowsOffTheGridMoveOrCountAsMissing() {
        double[] minutes = IntStream.range(0, 61).mapToDouble(i -> 60 * i).toArray();
        minutes[10] += 20;
        minutes[60] = 5 * 60 - 23;
        Sample sample = read(numbers(minutes));
        assertEquals(60, sample.timeline().size());
        assertEquals(List.of(5, 10), List.of(sample.timeline().row(5), sample.timeline().row(10)));
        assertEquals(new Dropped(1, 0, 0), sample.tally().dropped());
        assertTrue(sample.tally().notices().get(0).message().startsWith("2 of 61 times lie off the grid"));
    }

    @Test
    void whatHasNoPlaceInTimeIsRefused() {
        assertRefused(() -> read(numbers(1, 2.5)), "2.5 in row 1", "step numbers");
        assertRefused(() -> read(numbers(1, NAN)), "time is missing in row 1");
        assertRefused(() -> read(Column.of("2013-03-01 01:00Z", "2013-03-01 02:00")), "row 1", "offset");
        assertRefused(() -> new Summary(M4).add(Columns.of(numbers(1), numbers(1)).withTime(numbers(1))),
                "all the rows at once");
        Sample blankEnd = Sample.read(Columns.of(numbers(1, NAN), numbers(1, NAN)).withTime(numbers(7, NAN)), M4);
        assertEquals(List.of(1, 1.0), List.of(blankEnd.timeline().size(), blankEnd.tally().dropped().missing()));
    }

    @Test
    void aGroupHasItsOwnRowsInItsOwnOrder() {
        Groups groups = Groups.read(Columns.of(numbers(0, 1, 2, 3), numbers(1, 2, 3, 4)).withTime(numbers(2, 2, 1, 2)),
                new int[] {0, 1, 0, 1}, 2, M4);
        Sample first = groups.sample(0);
        assertArrayEquals(new int[] {0, 2}, groups.rows(0));
        assertEquals(List.of(3.0, 1.0), each(first.timeline(), first::lower));
        assertEquals(1, first.row(0));
        assertRefused(() -> groups.sample(1), "twice, in row 1 and row 3");
    }

    @Test
    void aSummarysExcerptSpansItsColumns() {
        Timeline line = Fixtures.tally(repeated(2, 50_000), Column.of(IntStream.rangeClosed(1, 50_000).toArray()), M4)
                .excerpt();
        assertEquals(List.of(1.0, 50_000.0), List.of(line.x(0), line.x(line.size() - 1)));
        for (int i = 1; i < line.size(); i++) {
            assertEquals(line.follows(i), line.x(i) == line.x(i - 1) + 1);
            assertEquals(2, line.sector(i));
        }
    }

    private static Sample read(Column time) {
        return Sample.read(Columns.of(repeated(1, time.size()),
                Column.of(Fixtures.weibull(new SplittableRandom(3), time.size(), 2))).withTime(time), M4);
    }

    private static Column column(List<Integer> order, ToDoubleFunction<Integer> value) {
        return Column.of(order.stream().mapToDouble(value).toArray());
    }

    private static <T> List<T> each(Timeline line, IntFunction<T> value) {
        return IntStream.range(0, line.size()).mapToObj(value).toList();
    }
}
