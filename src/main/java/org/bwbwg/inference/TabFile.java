package org.bwbwg.inference;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.internal.climate.ClimateChecks;
import org.bwbwg.internal.climate.SpeedClasses;
import org.bwbwg.internal.climate.SpeedUnits;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.wind.TabReader;
import org.bwbwg.numerics.Text;

/**
 * Writes and reads WAsP's {@code .tab} format: each sector's frequency in percent, and the share of its wind in each
 * class of speed in per mille. A written file is in m/s and describes the same sectors as a {@link SectorTable}, so
 * calms are not in it.
 *
 * <pre>{@code
 * TabFile file = TabFile.DEFAULT.withTitle("Mast 1").withSite(55.7, 12.1, 80);
 * Files.writeString(Path.of("mast.tab"), file.text(fit));
 * file.notices(fit).forEach(notice -> System.err.println(notice.message()));
 * }</pre>
 */
public final class TabFile {
    /** A site at latitude and longitude 0 and a height of 10 m, with a title and classes that suit the fit. */
    public static final TabFile DEFAULT = new TabFile(null, new Site(0, 0, 10), Double.NaN, ClimateOptions.DEFAULT);

    private static final int MOST_CLASSES = 50;
    private static final int MOST_SECTORS = 36;
    private static final String PURPOSE = "a .tab file";
    /** WAsP is a Windows program. */
    private static final String LINE_END = "\r\n";

    private final String title;
    private final Site site;
    private final double binWidth;
    private final ClimateOptions options;

    private record Site(double latitude, double longitude, double height) {
    }

    private TabFile(String title, Site site, double binWidth, ClimateOptions options) {
        this.title = title;
        this.site = site;
        this.binWidth = binWidth;
        this.options = options;
    }

    /**
     * Reads a file of at most 2 MB, with weights that add up to 1.
     *
     * @throws IllegalArgumentException if it is no {@code .tab} file; the message names the line
     */
    public static TabData read(Path path) throws IOException {
        return read(path, 1);
    }

    /** As {@link #read(Path)}, with weights that add up to the number of readings, as standard errors and BIC need. */
    public static TabData read(Path path, double readings) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return read(in.readNBytes(TabReader.MOST_BYTES + 1), readings);
        }
    }

    /** As {@link #read(Path, double)}, for a file's content. */
    public static TabData read(byte[] content, double readings) {
        return TabReader.read(content, readings);
    }

    /** Returns these settings with another first line. Line breaks and other control characters become spaces. */
    public TabFile withTitle(String text) {
        String line = Objects.requireNonNull(text, "title").replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").strip();
        return new TabFile(line.isEmpty() ? null : line, site, binWidth, options);
    }

    /**
     * Returns these settings for another site.
     *
     * @param north the latitude in degrees
     * @param east the longitude in degrees; one above 180 is written as the same place west of Greenwich
     * @param metres the height above ground
     */
    public TabFile withSite(double north, double east, double metres) {
        require(Math.abs(north) <= 90, "latitude", north, "from -90 to 90 degrees");
        require(east >= -180 && east <= 360, "longitude", east, "from -180 to 360 degrees");
        require(metres > 0 && Double.isFinite(metres), "height", metres, "a positive number of metres");
        return new TabFile(title, new Site(north, east > 180 ? east - 360 : east, metres), binWidth, options);
    }

    /** Returns these settings with classes of speed of this width, in m/s. */
    public TabFile withBinWidth(double width) {
        return new TabFile(title, site, SpeedClasses.checkWidth(width), options);
    }

    /** Returns these settings with a share of calms as in {@link ClimateOptions#withCalmShare}, for the title. */
    public TabFile withCalmShare(double share) {
        return new TabFile(title, site, binWidth, options.withCalmShare(share));
    }

    /**
     * Returns the file's content for a joint fit.
     *
     * @throws IllegalArgumentException if the fit is a regression, x was declared to be no speed, or the file would
     *     need more than the format's 36 sectors or 50 classes
     */
    public String text(Fit fit) {
        Climate climate = options.climate(fit, PURPOSE);
        SpeedUnits.metresPerSecond(climate.units(), PURPOSE);
        if (fit.m() > MOST_SECTORS) {
            throw new BadInputException("The fit has " + fit.m() + " sectors, but a .tab file holds at most "
                    + MOST_SECTORS + ". Fit again with fewer, such as m=12 or m=36, or use frequency_table.");
        }
        SpeedClasses classes = new SpeedClasses(climate, binWidth, usualWidth(SpeedClasses.meanWind(climate)),
                MOST_CLASSES, PURPOSE);
        double offset = fit.directions().rotationDegrees();
        StringBuilder text = new StringBuilder(title == null ? describe(climate) : title).append(LINE_END)
                .append(Text.plain(site.latitude)).append(' ').append(Text.plain(site.longitude)).append(' ')
                .append(Text.plain(site.height)).append(LINE_END)
                .append(fit.m()).append(" 1.0 ").append(offset == 0 ? "0.0" : Text.plain(offset)).append(LINE_END)
                .append(cell(""));
        for (double share : climate.frequencies()) {
            text.append(cell(Text.fixed(100 * share, 4)));
        }
        double[][] columns = columns(classes.masses());
        for (int j = 0; j < classes.count(); j++) {
            text.append(LINE_END).append(cell(Text.plain(classes.edge(j + 1))));
            for (double[] column : columns) {
                text.append(cell(Text.fixed(1000 * column[j], 4)));
            }
        }
        return text.append(LINE_END).toString();
    }

    /** Returns what the user should be warned of in the file of this fit, such as a total far from the rows'. */
    public List<Notice> notices(Fit fit) {
        return ClimateChecks.ofTable(options.climate(fit, PURPOSE));
    }

    /** Scales each sector to 1. Readers divide by that sum, so a sector that never occurs gets the overall shares. */
    private static double[][] columns(double[][] masses) {
        double[] overall = new double[masses[0].length];
        Arrays.setAll(overall, j -> Arrays.stream(masses).mapToDouble(sector -> sector[j]).sum());
        return Arrays.stream(masses).map(sector -> Arrays.stream(sector).sum() > 0 ? sector : overall).map(column -> {
            double sum = Arrays.stream(column).sum();
            return Arrays.stream(column).map(mass -> mass / sum).toArray();
        }).toArray(double[][]::new);
    }

    /** Returns the customary 1 for mean speeds from 3 to 30, and otherwise a round width in proportion. */
    private static double usualWidth(double mean) {
        double width = Math.pow(10, Math.floor(Math.log10(mean / 3)));
        return width < 1 && mean >= 15 * width ? 5 * width : width;
    }

    private static String describe(Climate climate) {
        double calm = climate.calmShare();
        return climate.fit().model().title() + " fit to " + Text.count(climate.fit().nobs()) + " rows"
                + (calm >= 5e-5 ? "; calms (" + Text.fixed(100 * calm, 2) + "% of the time) are not included" : "");
    }

    private static String cell(String value) {
        return " ".repeat(Math.max(1, 10 - value.length())) + value;
    }

    private static void require(boolean holds, String name, double value, String allowed) {
        if (!holds) {
            throw new BadInputException(name + " is " + Text.plain(value) + ", but it must be " + allowed + ".");
        }
    }
}
