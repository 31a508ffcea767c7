package org.bwbwg.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.internal.climate.ClimateChecks;
import org.bwbwg.internal.climate.SpeedClasses;

/**
 * A fit's wind climate as the share of all time in each sector and even class of speed, as wake models take it. The
 * shares add up to 1. Calms are in the first class, shared among the sectors by their frequencies. Speeds are in m/s;
 * a magnitude that is no speed keeps its own units.
 *
 * <pre>{@code
 * for (FrequencyTable.Row row : FrequencyTable.of(fit, ClimateOptions.DEFAULT, 0.5).rows()) {
 *     System.out.println(row.sector() + " " + row.lower() + " " + row.frequency());
 * }
 * }</pre>
 *
 * @param rows a row for each sector and class, sector by sector
 * @param notices what the user should be warned of, such as a total that is far from the rows'
 */
public record FrequencyTable(List<Row> rows, List<Notice> notices) {
    private static final int MOST_CLASSES = 2000;
    /** With so many classes below the mean, a power curve read at their middles gives the energy to about 0.2%. */
    private static final double CLASSES_BELOW_MEAN = 20;

    /**
     * One class of speed in one sector.
     *
     * @param sector the sector's index
     * @param lower the class's lower end, which belongs to it
     * @param upper its upper end; the last class also takes the millionth or so of the time that lies above it
     * @param frequency its share of all time
     */
    public record Row(int sector, double lower, double upper, double frequency) {
    }

    /** Returns the table of a joint fit, with the calms that were recorded and a width that suits its speeds. */
    public static FrequencyTable of(Fit fit) {
        return of(fit, ClimateOptions.DEFAULT);
    }

    /** Returns the table of a joint fit, in classes of a round width that is at most a twentieth of the mean speed. */
    public static FrequencyTable of(Fit fit, ClimateOptions options) {
        return build(fit, options, Double.NaN);
    }

    /**
     * Returns the table of a joint fit in classes of this width.
     *
     * @throws IllegalArgumentException if the fit is a regression, or would need more than 2,000 classes
     */
    public static FrequencyTable of(Fit fit, ClimateOptions options, double binWidth) {
        return build(fit, options, SpeedClasses.checkWidth(binWidth));
    }

    private static FrequencyTable build(Fit fit, ClimateOptions options, double binWidth) {
        Climate climate = options.climate(fit, "a frequency table");
        SpeedClasses classes = new SpeedClasses(climate, binWidth,
                SpeedClasses.roundDown(SpeedClasses.meanWind(climate) / CLASSES_BELOW_MEAN), MOST_CLASSES, "the table");
        double[] edges = IntStream.rangeClosed(0, classes.count()).mapToDouble(classes::edge).toArray();
        double[][] masses = classes.masses();
        double[] frequencies = climate.frequencies();
        List<Row> rows = new ArrayList<>();
        for (int k = 0; k < masses.length; k++) {
            masses[k][0] += climate.calmShare() * frequencies[k];
            for (int j = 0; j < classes.count(); j++) {
                rows.add(new Row(k, edges[j], edges[j + 1], masses[k][j]));
            }
        }
        return new FrequencyTable(List.copyOf(rows), ClimateChecks.ofTable(climate));
    }
}
