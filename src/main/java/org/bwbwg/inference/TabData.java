package org.bwbwg.inference;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Units;

/**
 * What {@link TabFile#read} found in a {@code .tab} file.
 *
 * <pre>{@code
 * Fit fit = BwbwgModel.FREE.fit(TabFile.read(Path.of("mast.tab"), 52_560).sample());
 * }</pre>
 *
 * @param title the first line
 * @param latitude as written, usually in degrees north
 * @param longitude as written, usually in degrees east
 * @param height in metres above ground
 * @param sectors the number of sectors
 * @param rows a row for each sector and class, sector by sector
 * @param notices what the user should be warned of
 */
public record TabData(String title, double latitude, double longitude, double height, int sectors, List<Row> rows,
        List<Notice> notices) {

    /** Keeps copies of the lists. */
    public TabData {
        rows = List.copyOf(rows);
        notices = List.copyOf(notices);
    }

    /**
     * One class of speed in one sector.
     *
     * @param direction the sector's centre in degrees, with the file's offset
     * @param x the class's lower end in m/s, with the file's factor
     * @param xUpper its upper end
     * @param weight its part of the readings
     */
    public record Row(double direction, double x, double xUpper, double weight) {
    }

    /** Returns the rows ready to be fitted, in the file's own sectors. */
    public Sample sample() {
        InputOptions options = InputOptions.DEFAULT.withUnits(Units.DEGREES).withM(sectors).withXUnits("m/s");
        double offset = rows.get(0).direction();
        return Sample.read(new Columns(column(Row::direction), column(Row::x), column(Row::weight),
                column(Row::xUpper)), offset == 0 ? options : options.withOffset(offset));
    }

    private Column column(ToDoubleFunction<Row> value) {
        return Column.of(rows.stream().mapToDouble(value).toArray());
    }
}
