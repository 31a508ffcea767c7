package org.bwbwg.inference;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.bwbwg.Reference;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.Groups;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Units;

/** An hourly record with its times, for comparing groups of its rows. */
record Station(List<LocalDateTime> times, Columns columns, InputOptions options) {
    static Station jfk() {
        return of(Reference.rows("nyc_airports.csv").stream().filter(row -> row[0].equals("JFK"))
                .map(row -> Arrays.copyOfRange(row, 1, 4)).toList(), InputOptions.DEFAULT.withUnits(Units.DEGREES));
    }

    /** Takes the rows whose time starts with this text. */
    static Station dongsi(String period) {
        return of(Reference.rows("beijing_dongsi.csv").stream().filter(row -> row[0].startsWith(period)).toList(),
                InputOptions.DEFAULT);
    }

    private static Station of(List<String[]> rows, InputOptions options) {
        List<LocalDateTime> times = rows.stream()
                .map(row -> LocalDateTime.parse(row[0].substring(0, 16).replace(' ', 'T'))).toList();
        return new Station(times, Columns.of(Reference.column(rows, 1), Reference.column(rows, 2))
                .withTime(Column.ofTimes(times)), options);
    }

    HomogeneityTest test(int groups, ToIntFunction<LocalDateTime> group) {
        return GroupDesign.test(Groups.read(columns, times.stream().mapToInt(group).toArray(), groups, options));
    }

    HomogeneityTest seasons() {
        return test(4, time -> time.getMonthValue() % 12 / 3);
    }

    HomogeneityTest halvesOfTheDay() {
        return test(2, time -> time.getHour() >= 10 && time.getHour() < 22 ? 1 : 0);
    }
}
