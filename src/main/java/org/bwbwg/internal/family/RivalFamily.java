package org.bwbwg.internal.family;

import org.bwbwg.data.Cells;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.Rival;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Progress;

/** A family without options that is fitted by {@code fit_cylindrical} and ranked by {@code compare_models}. */
public interface RivalFamily extends Family {
    /** Returns the name that heads a printed fit. */
    String title();

    /** As {@link Model#estimate}. */
    Estimate estimate(Cells cells);

    /** Returns the distribution with these values of the continuous parameters, in the order of an estimate. */
    CylindricalDistribution distribution(int m, double[] values);

    @Override
    default Model model(NamedValues options, Progress progress) {
        return Rival.named(name());
    }
}
