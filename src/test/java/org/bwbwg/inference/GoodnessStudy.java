package org.bwbwg.inference;

import static org.bwbwg.inference.Trial.MIXTURE;
import static org.bwbwg.inference.Trial.Recording.EXACT;
import static org.bwbwg.inference.Trial.WEISSVM;
import static org.bwbwg.inference.Trial.WIND;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.fit.Rival;
import org.bwbwg.inference.Trial.Recording;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Ggssvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** How often the test of fit rejects the true model at 5%, in 1,000 samples, for docs/validation.md. */
@Tag("study")
class GoodnessStudy {
    static List<Trial> trials() {
        List<Trial> trials = new ArrayList<>();
        for (int n : new int[] {25, 50, 100, 350, 5000}) {
            trials.add(new Trial(BwbwgModel.FREE, WIND, n, EXACT));
            trials.add(new Trial(RegressionModel.FREE, WIND, n, EXACT));
        }
        for (int n : new int[] {150, 350, 5000}) {
            trials.add(new Trial(Rival.SECTOR_WEIBULL, WIND, n, EXACT));
        }
        for (Recording recording : Recording.values()) {
            if (recording != EXACT) {
                trials.add(new Trial(BwbwgModel.FREE, WIND, 1000, recording));
                trials.add(new Trial(RegressionModel.FREE, WIND, 1000, recording));
                trials.add(new Trial(Rival.SECTOR_WEIBULL, WIND, 1000, recording));
            }
        }
        trials.add(new Trial(BwbwgModel.FREE, Bwbwg.of(12, 0, 1, 1, 0, 0, 0.3, 2), 350, EXACT));
        trials.add(new Trial(BwbwgModel.FREE, Bwbwg.of(72, 9, -1, 0.8, 2, 1, 0.3, 2), 350, EXACT));
        trials.add(new Trial(Rival.JW, Ggssvm.jw(12, 1, 0.8, 0.3), 350, EXACT));
        trials.add(new Trial(Rival.WEISSVM, WEISSVM, 350, EXACT));
        trials.add(new Trial(Rival.GGSSVM, Ggssvm.of(12, 1, 0.8, 0.5, 0.3, 2, 3), 350, EXACT));
        trials.add(new Trial(MixtureModel.of(2), MIXTURE, 1000, EXACT));
        return trials;
    }

    @ParameterizedTest
    @MethodSource("trials")
    void level(Trial trial) {
        double rejected = trial.rejected(1000);
        System.out.println(trial + ": " + rejected);
        assertEquals(0.05, rejected, 0.0201);
    }
}
