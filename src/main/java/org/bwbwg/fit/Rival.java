package org.bwbwg.fit;

import java.util.List;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.family.Families;
import org.bwbwg.internal.family.RivalFamily;
import org.bwbwg.model.CylindricalDistribution;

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
    public static final Rival WEISSVM;
    /** Its extension to generalised gamma magnitudes. */
    public static final Rival GGSSVM;
    /** Johnson and Wehrly's distribution: the WeiSSVM without skewness and with exponential magnitudes. */
    public static final Rival JW;
    /** A frequency, a scale and a shape for each sector, as the wind industry describes a climate. */
    public static final Rival SECTOR_WEIBULL;

    private static final List<Rival> ALL = Families.rivals().stream().map(Rival::new).toList();

    static {
        WEISSVM = named("weissvm");
        GGSSVM = named("ggssvm");
        JW = named("jw");
        SECTOR_WEIBULL = named("sector_weibull");
    }

    private final RivalFamily family;

    private Rival(RivalFamily family) {
        this.family = family;
    }

    /** Returns all the rivals. */
    public static List<Rival> values() {
        return ALL;
    }

    /**
     * Returns the rival of this name, in any case.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Rival named(String name) {
        return ALL.get(Families.rivals().indexOf(Families.rival(name)));
    }

    @Override
    public String name() {
        return family.name();
    }

    @Override
    public String title() {
        return family.title();
    }

    @Override
    public Estimate estimate(Cells cells) {
        return family.estimate(cells);
    }

    @Override
    public CylindricalDistribution distribution(Estimate estimate, double[] values) {
        return family.distribution(estimate.m(), values);
    }

    @Override
    public String toString() {
        return name();
    }
}
