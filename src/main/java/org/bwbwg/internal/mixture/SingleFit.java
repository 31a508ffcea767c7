package org.bwbwg.internal.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bwbwg.data.Cells;
import org.bwbwg.data.NoFitException;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Estimate;
import org.bwbwg.internal.summary.CellTables;

/** The fit of one component, from which the searches for mixtures and for regimes start. */
public final class SingleFit {
    private SingleFit() {
    }

    /** Returns the single fit, written as a mixture of one. */
    public static Estimate of(Cells cells) {
        return MixtureEstimates.ofSingle(BwbwgModel.FREE.estimate(cells));
    }

    /**
     * Returns the single fit, from which a search starts. Above a threshold a mixture's rows can fall off so slowly
     * that there is none. The fit that ignores the threshold then stands in, without a log-likelihood.
     */
    public static Estimate start(Cells cells) {
        try {
            return of(cells);
        } catch (NoFitException noMaximum) {
            if (cells.truncation() == 0) {
                throw noMaximum;
            }
            Estimate rough = of(untruncated(cells));
            return new Estimate(rough.m(), rough.choices(), rough.parameters(), rough.covariance(), Double.NaN,
                    rough.parameterCount(), false, List.of(), Map.of());
        }
    }

    /** Returns the one component of a single fit. */
    public static Component component(Estimate single) {
        return Component.of(1, MixtureEstimator.distribution(single, single.values()).components().get(0));
    }

    private static Cells untruncated(Cells cells) {
        int[] sectors = new int[cells.size()];
        for (int k = 0; k < cells.m(); k++) {
            Arrays.fill(sectors, cells.start(k), cells.start(k + 1), k);
        }
        Function<IntToDoubleFunction, double[]> each = value -> IntStream.range(0, cells.size()).mapToDouble(value)
                .toArray();
        return CellTables.of(cells.m(), sectors, each.apply(cells::lower),
                cells.intervals() ? each.apply(cells::upper) : null, each.apply(cells::weight), 0);
    }
}
