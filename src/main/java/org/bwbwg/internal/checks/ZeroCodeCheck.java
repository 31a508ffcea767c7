package org.bwbwg.internal.checks;

import java.util.Arrays;
import java.util.List;
import org.bwbwg.data.Notice;
import org.bwbwg.internal.read.DirectionCoding;
import org.bwbwg.internal.read.RowReader;
import org.bwbwg.internal.read.StateReader;
import org.bwbwg.internal.read.StateWriter;
import org.bwbwg.numerics.Text;

/**
 * Tells whether the direction 0 is a code for calm in a column that writes north as 360. Both also occur where angles
 * were rounded, but then the magnitudes at 0 are like those of the other rows near north.
 */
public final class ZeroCodeCheck {
    private static final double FEWEST_ROWS = 5;
    private static final double FEWEST_OTHERS = 30;
    /** The mean at 0 must be below this share of the others' mean, and so many standard errors below it. */
    private static final double LIGHT = 0.4;
    private static final double STANDARD_ERRORS = 4;

    /** The other rows are those within this many degrees of north. */
    private static final double NEAR = 15;
    /** A longer chunk is sampled at equal distances. */
    private static final int MOST_ROWS = 4096;

    /** For the zeros and then for the others: the number of rows, and the sums of x and of its square. */
    private final double[][] sums = new double[2][3];

    /** Reads a chunk of unweighted points, if the directions so far hold both 0 and 360. */
    public void scan(RowReader reader, DirectionCoding coding) {
        // An odd distance does not keep to the same hours of the day as often as an even one.
        int distance = 1 + reader.size() / MOST_ROWS | 1;
        for (int row = coding.zeroBesideFullTurn() ? 0 : reader.size(); row < reader.size(); row += distance) {
            double angle = reader.direction().value(row);
            if (Math.abs(angle - 180) >= 180 - NEAR && !Double.isNaN(reader.usableDirection(row))) {
                double x = reader.magnitude(row);
                double[] own = sums[angle == 0 ? 0 : 1];
                own[0]++;
                own[1] += x;
                own[2] += x * x;
            }
        }
    }

    public void merge(ZeroCodeCheck other) {
        for (int i = 0; i < 6; i++) {
            sums[i / 3][i % 3] += other.sums[i / 3][i % 3];
        }
    }

    public void write(StateWriter out) {
        Arrays.stream(sums).flatMapToDouble(Arrays::stream).forEach(out::put);
    }

    public void read(StateReader in) {
        for (double[] own : sums) {
            Arrays.setAll(own, i -> in.number());
        }
    }

    public void report(List<Notice> notices) {
        double zeros = sums[0][0];
        double others = sums[1][0];
        double meanAtZero = sums[0][1] / zeros;
        double mean = sums[1][1] / others;
        double error = Math.sqrt((sums[1][2] / others - mean * mean) * (1 / zeros + 1 / others));
        double spreadAtZero = Math.sqrt(Math.max(0, sums[0][2] / zeros - meanAtZero * meanAtZero));
        boolean allLight = meanAtZero < LIGHT * mean && meanAtZero + 3 * spreadAtZero < mean;
        if (zeros >= FEWEST_ROWS && others >= Math.max(FEWEST_OTHERS, zeros / 10) && allLight
                && mean - meanAtZero > STANDARD_ERRORS * error) {
            InputWarnings.warn(notices, "direction has both 0 and 360, and the rows at 0 have a mean x of "
                    + Text.significant(meanAtZero, 2) + ", against " + Text.significant(mean, 2)
                    + " for the others near north. They were read as north. If north is 360 and 0 stands for a calm,"
                    + " pass codes={\"calm\": 0}; if it stands for a variable direction, codes={\"variable\": 0}.");
        }
    }
}
