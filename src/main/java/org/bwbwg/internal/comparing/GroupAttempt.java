package org.bwbwg.internal.comparing;

import java.util.Optional;
import java.util.function.Supplier;
import org.bwbwg.data.Dropped;
import org.bwbwg.data.NoFitException;
import org.bwbwg.fit.Fit;
import org.bwbwg.inference.GroupFit;

/** Fits one group among many, where a group without a fit must not stop the rest. */
public final class GroupAttempt {
    private GroupAttempt() {
    }

    /** Runs the fit, and keeps the reason if the group's rows have none. */
    public static GroupFit of(Supplier<Fit> fit, Dropped dropped) {
        try {
            return new GroupFit(Optional.of(fit.get()), Optional.empty(), dropped);
        } catch (NoFitException refused) {
            return new GroupFit(Optional.empty(), Optional.of(refused.getMessage()), dropped);
        }
    }
}
