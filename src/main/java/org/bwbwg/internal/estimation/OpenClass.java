package org.bwbwg.internal.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Model;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.Logs;
import org.bwbwg.numerics.Text;

/**
 * The top class of a table, such as "8 m/s and more". The data say how many rows lie in it but not how far they reach,
 * so every figure that depends on the tail is an extrapolation.
 */
public final class OpenClass {
    /** A fit is remarked on if it puts half of a sector's open rows beyond this multiple of the class's lower end. */
    private static final double FAR = 2;

    private OpenClass() {
    }

    /** Returns the x above which the data say nothing, or infinity if no class is open above a positive x. */
    public static double edge(Cells cells) {
        boolean open = false;
        double edge = 0;
        for (int i = 0; cells.intervals() && i < cells.size(); i++) {
            boolean unbounded = cells.upper(i) == Double.POSITIVE_INFINITY;
            open |= unbounded;
            edge = Math.max(edge, unbounded ? cells.lower(i) : 0);
        }
        // Rows that are censored at a low value leave the tail to the rows that were measured beyond it.
        for (int i = 0; open && i < cells.size(); i++) {
            open = cells.lower(i) < edge || cells.upper(i) == Double.POSITIVE_INFINITY;
        }
        return open && edge > 0 ? edge : Double.POSITIVE_INFINITY;
    }

    /** Returns the share of the rows that lie in the open class at the {@link #edge}. */
    public static double share(Cells cells) {
        double edge = edge(cells);
        return IntStream.range(0, cells.size()).filter(i -> cells.lower(i) >= edge).mapToDouble(cells::weight).sum()
                / cells.total();
    }

    /** Returns the estimate, with a warning added if its law sends the rows of the open class far beyond the data. */
    public static Estimate checked(Model model, Estimate estimate, Cells cells) {
        double edge = edge(cells);
        if (edge == Double.POSITIVE_INFINITY) {
            return estimate;
        }
        CylindricalDistribution fitted = model.distribution(estimate, estimate.values());
        int far = 0;
        for (int k = 0; k < cells.m(); k++) {
            if (cells.count(k) > 0 && cells.upper(cells.start(k + 1) - 1) == Double.POSITIVE_INFINITY) {
                MagnitudeDistribution law = fitted.magnitude(k);
                far += law.logSurvival(FAR * edge) - law.logSurvival(edge) > -Logs.LOG_2 ? 1 : 0;
            }
        }
        if (far == 0) {
            return estimate;
        }
        List<Notice> notices = new ArrayList<>(estimate.notices());
        notices.add(new Notice(Notice.Category.FIT, "The top class is open above " + Text.plain(edge) + ", and in "
                + far + (far == 1 ? " sector" : " sectors") + " the fit puts most of its rows beyond "
                + Text.plain(FAR * edge) + ". The data say nothing of how far they reach, so means, power and energy"
                + " are guesses. Give that class a finite x_upper, or use a table with more classes."));
        return new Estimate(estimate.m(), estimate.choices(), estimate.parameters(), estimate.covariance(),
                estimate.logLikelihood(), estimate.parameterCount(), estimate.converged(), notices, estimate.details());
    }
}
