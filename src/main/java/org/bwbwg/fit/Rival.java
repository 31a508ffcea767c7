package org.bwbwg.fit;

import java.util.List;
import java.util.Locale;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.ggssvm.GgssvmEstimates;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.weibull.SectorWeibullEstimates;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Ggssvm;
import org.bwbwg.model.SectorWeibull;

/**
 * The models that BWBWG competes with. Each is fitted by maximum likelihood, without start values.
 *
 * <pre>{@code
 * Fit fit = Rival.WEISSVM.fit(sample);
 * double aic = fit.aic();
 * }</pre>
 */
public final class Rival implements Model {
    /** Abe and Ley's Weibull sine-skewed von Mises distribution, integrated over each sector. */
    public static final Rival WEISSVM = new Rival("weissvm", "Discretised WeiSSVM");
    /** Its extension to generalised gamma magnitudes. */
    public static final Rival GGSSVM = new Rival("ggssvm", "Discretised GGSSVM");
    /** Johnson and Wehrly's distribution: the WeiSSVM without skewness and with exponential magnitudes. */
    public static final Rival JW = new Rival("jw", "Discretised Johnson-Wehrly");
    /** A frequency, a scale and a shape for each sector, as the wind industry describes a climate. */
    public static final Rival SECTOR_WEIBULL = new Rival("sector_weibull", "Sector-wise Weibull");

    private final String name;
    private final String title;

    private Rival(String name, String title) {
        this.name = name;
        this.title = title;
    }

    /** Returns the four rivals. */
    public static List<Rival> values() {
        return List.of(WEISSVM, GGSSVM, JW, SECTOR_WEIBULL);
    }

    /**
     * Returns the rival of this name, in any case.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Rival named(String name) {
        for (Rival rival : values()) {
            if (name != null && rival.name.equals(name.toLowerCase(Locale.ROOT))) {
                return rival;
            }
        }
        throw new BadInputException("model is \"" + name
                + "\", but it must be \"weissvm\", \"ggssvm\", \"jw\" or \"sector_weibull\".");
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public Estimate estimate(Cells cells) {
        return this == SECTOR_WEIBULL ? SectorWeibullEstimates.of(cells) : GgssvmEstimates.of(this, cells);
    }

    @Override
    public CylindricalDistribution distribution(Estimate estimate, double[] values) {
        int m = estimate.m();
        if (this == SECTOR_WEIBULL) {
            double[][] byName = new double[3][m];
            for (int i = 0; i < values.length; i++) {
                byName[i % 3][i / 3] = values[i];
            }
            return SectorWeibull.of(byName[0], byName[1], byName[2]);
        }
        if (this == JW) {
            return Ggssvm.jw(m, values[0], values[1], values[2]);
        }
        return this == WEISSVM ? Ggssvm.weissvm(m, values[0], values[1], values[2], values[3], values[4])
                : Ggssvm.of(m, values[0], values[1], values[2], values[3], values[4], values[5]);
    }

    @Override
    public String toString() {
        return name;
    }
}
