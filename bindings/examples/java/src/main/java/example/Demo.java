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
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.inference.EnergyYield;
import org.bwbwg.inference.PowerCurve;
import org.bwbwg.inference.SectorTable;

/** Fits a year of hourly wind at New York's JFK airport, from the weather table of nycflights13 (CC0). */
public final class Demo {
    private static final double KNOT = 1.15078;

    private Demo() {
    }

    /** Takes the path of the table's CSV file. */
    public static void main(String[] arguments) throws IOException {
        List<String[]> table = Files.readAllLines(Path.of(arguments[0])).stream().map(line -> line.split(",")).toList();
        Columns wind = Columns.of(atJfk(table, "wind_dir"), atJfk(table, "wind_speed"));
        // The station reports whole knots, given here in mph, and calls anything under 2.5 knots a calm.
        Sample sample = Sample.read(wind, InputOptions.DEFAULT.withUnits(Units.DEGREES).withM(12).withXUnits("mph")
                .withResolution(KNOT).withCalm(2.5 * KNOT));
        System.out.println(BwbwgModel.FREE.fit(sample));

        Fit climate = MixtureModel.auto().fit(sample);
        System.out.println(SectorTable.of(climate, 1.225).total());
        PowerCurve curve = PowerCurve.of(new double[] {3, 5, 7, 9, 11, 13, 25},
                new double[] {0, 160, 470, 1000, 1660, 2000, 2000});
        System.out.println(EnergyYield.of(climate, curve).total());
    }

    private static Column atJfk(List<String[]> table, String name) {
        int at = List.of(table.get(0)).indexOf(name);
        return Column.of(table.stream().filter(row -> row[0].equals("JFK")).map(row -> row[at]).toArray(String[]::new));
    }
}
