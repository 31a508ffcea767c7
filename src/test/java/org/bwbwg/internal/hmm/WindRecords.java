package org.bwbwg.internal.hmm;

import java.util.List;
import org.bwbwg.Reference;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Units;

/** Real records in time, read as the reference fits read them. */
final class WindRecords {
    static final double KNOT = 0.514444;
    private static final double MPH = 0.44704;
    private static final InputOptions DEGREES = InputOptions.DEFAULT.withUnits(Units.DEGREES).withM(12);

    private WindRecords() {
    }

    static Sample named(String name) {
        return switch (name) {
            case "jfk" -> jfk();
            case "dongsi" -> read(Reference.rows("beijing_dongsi.csv").stream().filter(row -> row[0].startsWith("2014"))
                    .toList(), InputOptions.DEFAULT.withResolution(0.1));
            case "mast" -> read(Reference.rows("mast_2016.csv"), DEGREES);
            case "waves" -> read(Reference.rows("sydney_waves_2010.csv"), DEGREES.withM(36));
            case "valdez" -> read(Reference.rows("valdez_2014.csv"), DEGREES);
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Sample read(List<String[]> rows, InputOptions options) {
        return Sample.read(Columns.of(Reference.column(rows, 1), Reference.column(rows, 2))
                .withTime(Reference.column(rows, 0)), options);
    }

    private static Sample jfk() {
        List<String[]> rows = Reference.rows("nyc_airports.csv").stream().filter(row -> row[0].equals("JFK")).toList();
        double[] speeds = rows.stream().mapToDouble(row -> row[3].equals("NA") ? Double.NaN
                : Double.parseDouble(row[3]) * MPH).toArray();
        return Sample.read(Columns.of(Reference.column(rows, 2), Column.of(speeds)).withTime(Reference.column(rows, 1)),
                DEGREES.withResolution(KNOT).withCalm(2.5 * KNOT));
    }
}
