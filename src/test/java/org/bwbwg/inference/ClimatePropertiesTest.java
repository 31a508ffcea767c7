package org.bwbwg.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.fit.Model;
import org.bwbwg.inference.ClimateProperties.Input;
import org.bwbwg.inference.ClimateProperties.Outcome;
import org.junit.jupiter.api.Test;

/** A part of {@link ClimateStudy} that is small enough for every run. */
class ClimatePropertiesTest {
    @Test
    void theFiguresAgreeAndAreNearTheRowsOrWarn() {
        SplittableRandom random = new SplittableRandom(1);
        int turn = 0;
        for (WindRecord year : WindRecord.years()) {
            for (Input input : Input.values()) {
                // The first two models are quick, and take most of the turns.
                Model model = ClimateProperties.MODELS.get(turn % 7 == 0 ? 2 + turn / 7 % 4 : turn % 2);
                int days = turn % 7 == 0 ? 7 : new int[] {7, 30, 91, 365}[random.nextInt(4)];
                ClimateProperties.check(model, input, year.days(days == 365 ? 0 : 160 + random.nextInt(80), days));
                turn++;
            }
        }
    }

    @Test
    void aMixtureOfTheHardestYearDrawsNoWarning() {
        Outcome outcome = ClimateProperties.check(MixtureModel.auto(), Input.PLAIN, WindRecord.valdez());
        assertEquals(List.of(), outcome.table());
        assertEquals(List.of(), outcome.energy());
    }
}
