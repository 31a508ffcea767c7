package org.bwbwg.inference;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bwbwg.data.Dropped;
import org.bwbwg.data.Groups;
import org.bwbwg.data.NoFitException;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Model;
import org.bwbwg.model.Progress;
import org.bwbwg.numerics.Parallel;

/**
 * One group's fit, or the reason why it has none.
 *
 * <pre>{@code
 * List<GroupFit> stations = GroupFit.all(BwbwgModel.FREE, Groups.read(columns, station, 3, options), Progress.NONE);
 * }</pre>
 *
 * @param fit the fit, if there is one
 * @param error otherwise the reason
 * @param dropped the group's rows that were left out
 */
public record GroupFit(Optional<Fit> fit, Optional<String> error, Dropped dropped) {
    /** Fits every group, on all cores. One that cannot be fitted does not stop the rest. */
    public static List<GroupFit> all(Model model, Groups groups, Progress progress) {
        return Parallel.map(groups.size(), group -> attempt(() -> model.fit(groups.sample(group)),
                groups.dropped(group)), done -> progress.report(done, groups.size()));
    }

    /** Runs one group's fit, and keeps a refusal as its error. */
    public static GroupFit attempt(Supplier<Fit> fit, Dropped dropped) {
        try {
            return new GroupFit(Optional.of(fit.get()), Optional.empty(), dropped);
        } catch (NoFitException refused) {
            return new GroupFit(Optional.empty(), Optional.of(refused.getMessage()), dropped);
        }
    }
}
