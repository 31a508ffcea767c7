package example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Units;
import org.bwbwg.fit.BwbwgModel;

/** Fits a year of hourly wind at New York's JFK airport, from the weather table of nycflights13 (CC0). */
public final class Demo {
    private Demo() {
    }

    /** Takes the path of the table's CSV file. */
    public static void main(String[] arguments) throws IOException {
        List<String[]> table = Files.readAllLines(Path.of(arguments[0])).stream().map(line -> line.split(",")).toList();
        Columns wind = Columns.of(atJfk(table, "wind_dir"), atJfk(table, "wind_speed"));
        Sample sample = Sample.read(wind, InputOptions.DEFAULT.withUnits(Units.DEGREES));
        System.out.println(BwbwgModel.FREE.fit(sample).summary());
    }

    private static Column atJfk(List<String[]> table, String name) {
        int at = List.of(table.get(0)).indexOf(name);
        return Column.of(table.stream().filter(row -> row[0].equals("JFK")).map(row -> row[at]).toArray(String[]::new));
    }
}
