package org.bwbwg.data;

import static org.bwbwg.data.Fixtures.assertRefused;
import static org.bwbwg.data.Fixtures.numbers;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bwbwg.data.DailyPeaks.Peak;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each day's maximum, by the wall clock. */
class DailyPeaksTest {
    private static final LocalDate DAY = LocalDate.of(2013, 3, 1);

    @ParameterizedTest
    @ValueSource(strings = {"2013-03-01 13:40", "2013-03-01T13:59:59.999Z", "2013-03-01T13:00:00+08:00",
        "2013-03-01 13:00:00-0500", "2013-03-01 13:00:00 UTC", "2013-03-01 13:00:00 CEST", "2013/3/1 1:05 PM",
        "\ufeff2013.03.01  13:00 ", "20130301T134000Z", "201303011340", "2013030113", "2013-03-01 13",
        "2013-03-01 1 pm",
        "2013-03-01T13:00+01:00[Europe/Berlin]", "2013-03-01 13:59:60", "2013-03-01 13:00:00+00", "2013-03-01_13:00"})
    void textIsReadByItsOwnClock(String time) {
        assertEquals(List.of(new Peak(DAY, 13, 5, 1)), peaks(1, numbers(5), time).peaks());
    }

    @Test
    void unsortedRowsWithGapsGiveOrderedDaysAndTheFirstOfATie() {
        DailyPeaks days = peaks(1, numbers(7, -3, 7, 0, 2, 2, Double.NaN, 9), "2013-03-04 20:00", "2013-03-01 05:00",
                "2013-03-04 08:30", "2013-02-28 24:00", "2013-03-02 10:10", "2013-03-02 10:50", "2013-03-03 01:00",
                "NA");
        assertEquals(List.of(new Peak(DAY, 0, 0, 2), new Peak(DAY.plusDays(1), 10, 2, 2),
                new Peak(DAY.plusDays(3), 8, 7, 2)), days.peaks());
        assertEquals(1, days.ties());
        assertTrue(days.notices().toString().contains("1 of 3 days"));
    }

    @Test
    void daysWithTooFewValuesAreLeftOutAndSaidToBe() {
        DailyPeaks days = peaks(2, Column.of("1,5", "2", "3", "M"), "2013-03-01", "2013-03-01 01:00", "2013-03-02",
                "2013-03-02 01:00");
        assertEquals(List.of(new Peak(DAY, 1, 2, 2)), days.peaks());
        assertTrue(days.notices().toString().contains("minCount=2"));
    }

    @Test
    void daylightSavingMakesDaysOf23And25Hours() {
        for (int hours : new int[] {23, 25}) {
            ZonedDateTime start = (hours == 23 ? LocalDate.of(2013, 3, 10) : LocalDate.of(2013, 11, 3))
                    .atStartOfDay(ZoneId.of("America/New_York"));
            List<ZonedDateTime> times = IntStream.range(0, hours).mapToObj(start::plusHours).toList();
            assertEquals(List.of(new Peak(start.toLocalDate(), 23, hours - 1, hours)),
                    DailyPeaks.of(times, IntStream.range(0, hours).asDoubleStream().toArray(), 1).peaks());
        }
    }

    @Test
    void shuffledQuarterHoursOfAYearGiveThePeaksOfAPlainSearch() {
        Random random = new Random(1);
        for (String zone : List.of("Europe/Berlin", "America/Havana", "Australia/Lord_Howe", "Asia/Kathmandu")) {
            ZonedDateTime start = LocalDate.of(2013, 1, 1).atStartOfDay(ZoneId.of(zone));
            List<ZonedDateTime> times = new ArrayList<>(IntStream.range(0, 365 * 96)
                    .filter(i -> random.nextInt(4) == 0 && i / 96 % 50 != 7).mapToObj(i -> start.plusMinutes(15L * i))
                    .toList());
            Collections.shuffle(times, random);
            double[] values = random.ints(times.size(), -5, 30).asDoubleStream().toArray();
            List<Peak> expected = new ArrayList<>();
            int ties = 0;
            for (List<Integer> day : IntStream.range(0, values.length).boxed().collect(Collectors.groupingBy(
                    i -> times.get(i).toLocalDate(), TreeMap::new, Collectors.toList())).values()) {
                double peak = day.stream().mapToDouble(i -> values[i]).max().orElseThrow();
                List<ZonedDateTime> reached = day.stream().filter(i -> values[i] == peak).map(times::get).sorted()
                        .toList();
                if (day.size() >= 20) {
                    expected.add(new Peak(reached.get(0).toLocalDate(), reached.get(0).getHour(), peak, day.size()));
                    ties += reached.stream().map(ZonedDateTime::getHour).distinct().count() > 1 ? 1 : 0;
                }
            }
            DailyPeaks found = DailyPeaks.of(times, values, 20);
            assertEquals(expected, found.peaks());
            assertEquals(ties, found.ties());
            assertEquals(found, peaks(20, Column.of(values),
                    times.stream().map(ZonedDateTime::toString).toArray(String[]::new)));
        }
    }

    @Test
    void secondsBefore1970AndMarkersAreRead() {
        assertEquals(List.of(new Peak(LocalDate.of(1969, 12, 31), 23, 4, 1)),
                DailyPeaks.of(numbers(-1, -7200), numbers(4, 999), InputOptions.DEFAULT.withMissing(999), 1).peaks());
    }

    @Test
    void whatCannotBeReadIsRefused() {
        assertRefused(() -> peaks(1, numbers(1), "01/02/2024 10:00"), "ambiguous", "row 0");
        for (String bad : List.of("2013-02-30 10:00", "2013-03-01 25:00", "2013-03-01 13:60", "2013-03-01 x", "noon",
                "2013-03-01 13:00\u0085")) {
            assertRefused(() -> peaks(1, numbers(1), bad), "no timestamp");
        }
        assertRefused(() -> peaks(1, numbers(1, 2), "2013-03-01", "2013-03-02"), "no time of day");
        assertRefused(() -> peaks(1, Column.of("high"), "2013-03-01 01:00"), "not a number");
        assertRefused(() -> peaks(1, numbers(Double.POSITIVE_INFINITY), "2013-03-01 01:00"), "finite");
        assertRefused(() -> peaks(0, numbers(1), "2013-03-01 01:00"), "minCount");
        assertRefused(() -> peaks(1, numbers(1, 2), "2013-03-01 01:00"), "same length");
        assertRefused(() -> DailyPeaks.of(numbers(1.36e12), numbers(1), InputOptions.DEFAULT, 1), "seconds since 1970");
        assertRefused(() -> DailyPeaks.of(List.of(Instant.EPOCH), new double[1], 1), "atZone");
    }

    private static DailyPeaks peaks(int minCount, Column values, String... times) {
        return DailyPeaks.of(Column.of(times), values, InputOptions.DEFAULT, minCount);
    }
}
