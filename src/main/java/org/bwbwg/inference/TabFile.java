package org.bwbwg.inference;

import java.util.Arrays;
import java.util.Objects;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/**
 * Writes a fitted climate in WAsP's {@code .tab} format: each sector's frequency in percent, and the share of its rows
 * in each class of speed in per mille. It describes the same sectors as a {@link SectorTable}, so calms are not in it.
 *
 * <pre>{@code
 * String text = TabFile.DEFAULT.withTitle("Mast 1").withSite(55.7, 12.1, 80).text(fit);
 * Files.writeString(Path.of("mast.tab"), text);
 * }</pre>
 */
public final class TabFile {
    /** A site at latitude and longitude 0 and a height of 10 m, with a title and classes that suit the fit. */
    public static final TabFile DEFAULT = new TabFile(null, 0, 0, 10, Double.NaN);

    private static final int MOST_BINS = 2000;
    /** The classes reach so far that this share of all rows is beyond them; it is put into the last. */
    private static final double TAIL = 1e-6;
    /** WAsP is a Windows program. */
    private static final String LINE_END = "\r\n";

    private final String title;
    private final double latitude;
    private final double longitude;
    private final double height;
    private final double binWidth;

    private TabFile(String title, double latitude, double longitude, double height, double binWidth) {
        this.title = title;
        this.latitude = latitude;
        this.longitude = longitude;
        this.height = height;
        this.binWidth = binWidth;
    }

    /** Returns these settings with another first line. Line breaks and other control characters become spaces. */
    public TabFile withTitle(String text) {
        String line = Objects.requireNonNull(text, "title").replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").strip();
        return new TabFile(line.isEmpty() ? null : line, latitude, longitude, height, binWidth);
    }

    /**
     * Returns these settings for another site.
     *
     * @param north the latitude in degrees
     * @param east the longitude in degrees
     * @param metres the height above ground
     */
    public TabFile withSite(double north, double east, double metres) {
        require(Math.abs(north) <= 90, "latitude", north, "from -90 to 90 degrees");
        require(east >= -180 && east <= 360, "longitude", east, "from -180 to 360 degrees");
        require(metres > 0 && Double.isFinite(metres), "height", metres, "a positive number of metres");
        return new TabFile(title, north, east, metres, binWidth);
    }

    /** Returns these settings with classes of speed of this width. */
    public TabFile withBinWidth(double width) {
        require(width > 0 && Double.isFinite(width), "bin_width", width, "positive, such as 1");
        return new TabFile(title, latitude, longitude, height, width);
    }

    /**
     * Returns the file's content for a joint fit.
     *
     * @throws IllegalArgumentException if the fit is a regression, or would need more than 2,000 classes
     */
    public String text(Fit fit) {
        Climate.requireJoint(fit, "a .tab file");
        CylindricalDistribution distribution = fit.distribution();
        MagnitudeDistribution overall = distribution.magnitude();
        double reach = overall.inverseSurvival(TAIL);
        double width = Double.isNaN(binWidth) ? suitableWidth(overall.mean(), reach) : binWidth;
        require(reach / width <= MOST_BINS, "bin_width", width, "wide enough for at most " + Text.count(MOST_BINS)
                + " classes to reach the fit's highest speeds, about " + Text.significant(reach, 3));
        int bins = (int) Math.max(2, Math.ceil(reach / width));
        double[] pmf = distribution.directionPmf();
        StringBuilder text = new StringBuilder(title == null ? describe(fit) : title).append(LINE_END)
                .append(Text.plain(latitude)).append(' ').append(Text.plain(longitude)).append(' ')
                .append(Text.plain(height)).append(LINE_END)
                .append(pmf.length).append(" 1.0 0.0").append(LINE_END).append(cell(""));
        for (double share : pmf) {
            text.append(cell(Text.fixed(100 * share, 4)));
        }
        // Readers divide by a column's sum, so a sector that never occurs is given the overall law.
        MagnitudeDistribution[] laws = new MagnitudeDistribution[pmf.length];
        Arrays.setAll(laws, k -> pmf[k] > 0 ? distribution.magnitude(k) : overall);
        for (int bin = 1; bin <= bins; bin++) {
            Parallel.checkInterrupt();
            text.append(LINE_END).append(cell(Text.plain(bin * width)));
            double upper = bin < bins ? bin * width : Double.POSITIVE_INFINITY;
            for (MagnitudeDistribution law : laws) {
                text.append(cell(Text.fixed(1000 * Math.exp(law.logProbability((bin - 1) * width, upper)), 4)));
            }
        }
        return text.append(LINE_END).toString();
    }

    /** Returns the customary 1 for mean speeds from 3 to 30, and otherwise a round width in proportion. */
    private static double suitableWidth(double mean, double reach) {
        double width = Math.pow(10, Math.floor(Math.log10(mean / 3)));
        width *= width < 1 && mean >= 15 * width ? 5 : 1;
        return Math.max(width, Math.pow(10, Math.ceil(Math.log10(reach / MOST_BINS))));
    }

    private static String describe(Fit fit) {
        double calm = 1 - new Climate(fit, fit.distribution()).frequency();
        return fit.model().title() + " fit to " + Text.count(fit.nobs()) + " rows"
                + (calm > 0 ? "; calms (" + Text.fixed(100 * calm, 2) + "% of the time) are not included" : "");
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
