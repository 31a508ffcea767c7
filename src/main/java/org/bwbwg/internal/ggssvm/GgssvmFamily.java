package org.bwbwg.internal.ggssvm;

import java.util.List;
import org.bwbwg.data.Cells;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Rival;
import org.bwbwg.internal.family.NamedValues;
import org.bwbwg.internal.family.RivalFamily;
import org.bwbwg.model.Ggssvm;

/** The entries in the registry of the GGSSVM and of the two models nested in it. */
public final class GgssvmFamily implements RivalFamily {
    /** Johnson and Wehrly (1978). */
    public static final GgssvmFamily JW = new GgssvmFamily("jw", "Johnson-Wehrly", "mu", "kappa", "beta");
    /** Abe and Ley (2017). */
    public static final GgssvmFamily WEISSVM = new GgssvmFamily("weissvm", "WeiSSVM", "mu", "kappa", "lambda", "beta",
            "gamma");
    /** The WeiSSVM with generalised gamma magnitudes. */
    public static final GgssvmFamily GGSSVM = new GgssvmFamily("ggssvm", "GGSSVM", "mu", "kappa", "lambda", "beta",
            "gamma", "a");

    private final String name;
    private final String title;
    private final List<String> parameterNames;

    private GgssvmFamily(String name, String title, String... parameterNames) {
        this.name = name;
        this.title = title;
        this.parameterNames = List.of(parameterNames);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String title() {
        return "Discretised " + title;
    }

    @Override
    public Estimate estimate(Cells cells) {
        return GgssvmEstimates.of(Rival.named(name), cells);
    }

    @Override
    public Ggssvm distribution(int m, NamedValues parameters) {
        return distribution(m, parameterNames.stream().mapToDouble(parameters::number).toArray());
    }

    @Override
    public Ggssvm distribution(int m, double[] values) {
        if (this == JW) {
            return Ggssvm.jw(m, values[0], values[1], values[2]);
        }
        return this == WEISSVM ? Ggssvm.weissvm(m, values[0], values[1], values[2], values[3], values[4])
                : Ggssvm.of(m, values[0], values[1], values[2], values[3], values[4], values[5]);
    }
}
