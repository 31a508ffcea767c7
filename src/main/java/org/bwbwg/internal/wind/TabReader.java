package org.bwbwg.internal.wind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.bwbwg.data.Notice;
import org.bwbwg.inference.TabData;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.numerics.Text;

/** Reads a {@code .tab} file into classes of direction and speed with their shares. */
public final class TabReader {
    /** The largest file that is read. One within the format's limits has under 30 kB. */
    public static final int MOST_BYTES = 2_000_000;

    /** Shares that are rounded to whole numbers miss their sum by less than this part of it. */
    private static final double ROUNDING = 0.03;

    private final TabLines lines;
    private final List<Notice> notices = new ArrayList<>();
    /** For each class its upper speed as written, and then its number in each sector. */
    private final List<double[]> classes = new ArrayList<>();

    private TabReader(byte[] content) {
        lines = new TabLines(content);
    }

    /** Reads a file's content. The weights add up to {@code readings}. */
    public static TabData read(byte[] content, double readings) {
        if (!(readings > 0 && Double.isFinite(readings))) {
            throw new BadInputException("readings is " + Text.plain(readings) + ", but it must be the positive number"
                    + " of readings behind the file, such as 52560 for a year of 10-minute means.");
        }
        if (content.length > MOST_BYTES) {
            throw new BadInputException("The file has more than " + Text.count(MOST_BYTES) + " bytes, far more than a"
                    + " .tab file. If it is a time series, read it as a table and fit its columns.");
        }
        return new TabReader(content).read(readings);
    }

    private TabData read(double readings) {
        double[] site = lines.next(3, 3, "the latitude, the longitude and the height");
        double[] layout = layout();
        int m = (int) layout[0];
        double[] frequencies = nonNegative(lines.next(m, m, "the frequency of each of the " + m + " sectors"));
        double all = Arrays.stream(frequencies).sum();
        if (!(all > 0 && Double.isFinite(all))) {
            throw lines.fault("has frequencies that add up to " + Text.plain(all) + ", not to 100");
        }
        if (!near(all, 100) && !near(all, 1)) {
            warn("The sectors' frequencies in the .tab file add up to " + Text.plain(all, 4) + ", not to 100. They"
                    + " were scaled to it; if the rest is calms, state them with calm_share=.");
        }
        readClasses(m, layout[1]);
        double[] sums = columnSums(frequencies);
        List<TabData.Row> rows = new ArrayList<>();
        for (int k = 0; k < m; k++) {
            double direction = ((360.0 * k / m + layout[2]) % 360 + 360) % 360;
            double lower = 0;
            for (double[] row : classes) {
                double share = frequencies[k] == 0 ? 0 : frequencies[k] / all * (row[k + 1] / sums[k]);
                rows.add(new TabData.Row(direction, lower, layout[1] * row[0], readings * share));
                lower = layout[1] * row[0];
            }
        }
        if (Math.abs(Math.IEEEremainder(layout[2], 360.0 / m)) > 1e-9) {
            warn("The sectors of the .tab file are turned by " + Text.plain(layout[2]) + " degrees. Fit its rows with"
                    + " m=" + m + " and offset=" + Text.plain(rows.get(0).direction()) + ".");
        }
        return new TabData(lines.title(), site[0], site[1], site[2], m, rows, notices);
    }

    private double[] layout() {
        double[] layout = lines.next(3, 4, "the number of sectors, the speed factor and the direction offset");
        if (layout.length > 3 && layout[3] != 0) {
            throw lines.fault("has a fourth number, " + Text.plain(layout[3]) + ", which marks another kind of file"
                    + " than a table of frequencies in per mille. Export it again as a plain observed wind climate");
        }
        if (!(layout[0] >= 1 && layout[0] <= CylindricalDistribution.MOST_SECTORS && layout[0] == (int) layout[0])) {
            throw lines.fault("gives " + Text.plain(layout[0]) + " sectors, but that must be a whole number from 1 to "
                    + Text.count(CylindricalDistribution.MOST_SECTORS));
        }
        if (layout[1] <= 0) {
            throw lines.fault("gives the speed factor " + Text.plain(layout[1]) + ", but it must be positive, and is 1"
                    + " for m/s");
        }
        if (Math.abs(layout[2]) > 360) {
            throw lines.fault("gives the direction offset " + Text.plain(layout[2]) + ", but it must be from -360 to"
                    + " 360 degrees");
        }
        return layout;
    }

    private void readClasses(int m, double factor) {
        String meaning = "a class's upper speed and its share of each of the " + m + " sectors";
        double[] row = nonNegative(lines.next(m + 1, m + 1, meaning));
        if (row[0] == 0) {
            // A class that ends at 0 holds calms, which join the class above it.
            double[] calms = row;
            row = nonNegative(lines.next(m + 1, m + 1, meaning));
            for (int k = 1; k <= m; k++) {
                row[k] += calms[k];
            }
        }
        for (double below = 0; row != null; row = lines.hasNext() ? nonNegative(lines.next(m + 1, m + 1, meaning))
                : null) {
            if (!(factor * row[0] > factor * below && Double.isFinite(factor * row[0]))) {
                throw lines.fault("has the upper speed " + Text.plain(row[0]) + " after " + Text.plain(below)
                        + ", but the classes must rise, and be finite");
            }
            classes.add(row);
            below = row[0];
        }
    }

    private double[] columnSums(double[] frequencies) {
        double[] sums = new double[frequencies.length];
        DoubleStream.Builder used = DoubleStream.builder();
        for (int k = 0; k < sums.length; k++) {
            for (double[] row : classes) {
                sums[k] += row[k + 1];
            }
            if (frequencies[k] > 0) {
                if (!(sums[k] > 0 && Double.isFinite(sums[k]))) {
                    throw new BadInputException("Sector " + (k + 1) + " of the .tab file has the frequency "
                            + Text.plain(frequencies[k]) + ", but its classes add up to " + Text.plain(sums[k])
                            + ", not to 1,000. The file may have been cut short.");
                }
                used.add(sums[k]);
            }
        }
        double[] sorted = used.build().sorted().toArray();
        double least = sorted[0];
        double largest = sorted[sorted.length - 1];
        if (DoubleStream.of(1000, 100, 1).noneMatch(whole -> near(least, whole) && near(largest, whole))) {
            warn("The columns of the .tab file add up to between " + Text.plain(least, 4) + " and "
                    + Text.plain(largest, 4) + ", not to 1,000 each. They were scaled to it, but check that the file"
                    + " was not cut short.");
        }
        return sums;
    }

    private double[] nonNegative(double[] numbers) {
        for (double number : numbers) {
            if (number < 0) {
                throw lines.fault("has " + Text.plain(number) + ", but speeds and frequencies cannot be negative");
            }
        }
        return numbers;
    }

    private static boolean near(double sum, double whole) {
        return Math.abs(sum / whole - 1) <= ROUNDING;
    }

    private void warn(String message) {
        notices.add(new Notice(Notice.Category.DATA, message));
    }
}
