package org.bwbwg.internal.weibull;

import java.util.Arrays;
import java.util.List;
import org.bwbwg.data.Cells;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.distribution.Checks;
import org.bwbwg.internal.family.NamedValues;
import org.bwbwg.internal.family.RivalFamily;
import org.bwbwg.model.SectorWeibull;

/** The sector-wise Weibull's entry in the registry. */
public final class SectorWeibullFamily implements RivalFamily {
    /** Each sector's parameters, in their order. */
    private static final List<String> NAMES = List.of("frequency_", "scale_", "shape_");

    @Override
    public String name() {
        return "sector_weibull";
    }

    @Override
    public String title() {
        return "Sector-wise Weibull";
    }

    @Override
    public Estimate estimate(Cells cells) {
        return SectorWeibullEstimates.of(cells);
    }

    @Override
    public SectorWeibull distribution(int m, NamedValues parameters) {
        Checks.sectors(m);
        double[] values = new double[NAMES.size() * m];
        Arrays.setAll(values, i -> parameters.number(NAMES.get(i % NAMES.size()) + i / NAMES.size()));
        return distribution(m, values);
    }

    @Override
    public SectorWeibull distribution(int m, double[] values) {
        double[][] byName = new double[NAMES.size()][m];
        for (int i = 0; i < values.length; i++) {
            byName[i % NAMES.size()][i / NAMES.size()] = values[i];
        }
        return SectorWeibull.of(byName[0], byName[1], byName[2]);
    }

    @Override
    public String estimates(Fit fit, boolean full) {
        return SectorWeibullReport.of(fit);
    }

    @Override
    public boolean separateSectors() {
        return true;
    }
}
