package org.bwbwg.inference;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.bwbwg.data.NoFitException;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.fit.Model;
import org.bwbwg.inference.ClimateProperties.Input;
import org.bwbwg.inference.ClimateProperties.Outcome;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The wind figures of every model and way of giving the rows, on a week to a year of every wind record. */
@Tag("study")
class ClimateStudy {
    /** By model and length: the fits, those refused, those with a warning, and those 10% off without one. */
    private final Map<String, int[]> counts = new TreeMap<>();

    @Test
    void theFiguresAgreeAndAreNearTheRowsOrWarn() {
        SplittableRandom random = new SplittableRandom(2);
        List<Executable> checks = new ArrayList<>();
        int turn = 0;
        for (WindRecord year : WindRecord.years()) {
            for (Input input : Input.values()) {
                for (int days : new int[] {7, 30, 91, 365}) {
                    WindRecord rows = year.days(days == 365 ? 0 : random.nextInt(335 - days), days);
                    // The two quick models meet every case, and the four slow ones take turns.
                    for (int model : new int[] {0, 1, 2 + turn++ % 4}) {
                        checks.add(() -> count(ClimateProperties.MODELS.get(model), input, rows, days));
                    }
                }
                turn++;
            }
        }
        try {
            assertAll(checks);
        } finally {
            System.out.println("model, days: fits, without a fit, warned, classes 10% off the speeds in silence");
            counts.forEach((key, n) -> System.out.println(key + ": " + n[0] + ", " + n[1] + ", " + n[2] + ", " + n[3]));
        }
    }

    @Test
    void mixturesOfWholeYearsDrawNoWarning() {
        List<Executable> checks = new ArrayList<>();
        for (WindRecord year : WindRecord.years()) {
            for (Input input : List.of(year.perDay() > 24 ? Input.ROUNDED : Input.PLAIN, Input.THRESHOLD)) {
                checks.add(() -> {
                    Outcome outcome = ClimateProperties.check(MixtureModel.auto(), input, year);
                    double[] gaps = outcome.gaps();
                    System.out.printf(Locale.ROOT, "%s, %s: mean %+.1f%%, power %+.1f%%, energy %+.1f%%%n", year.name(),
                            input, 100 * gaps[0], 100 * gaps[1], 100 * gaps[2]);
                    assertEquals(List.of(), outcome.table(), year.name());
                    assertEquals(List.of(), outcome.energy(), year.name());
                });
            }
        }
        assertAll(checks);
    }

    private void count(Model model, Input input, WindRecord rows, int days) {
        int[] n = counts.computeIfAbsent(String.format(Locale.ROOT, "%s, %3d", model.name(), days), key -> new int[4]);
        n[0]++;
        try {
            Outcome outcome = ClimateProperties.check(model, input, rows);
            n[2] += outcome.table().isEmpty() && outcome.energy().isEmpty() ? 0 : 1;
            boolean silent = outcome.table().isEmpty() && Math.abs(outcome.gaps()[1]) > 0.1
                    || outcome.energy().isEmpty() && Math.abs(outcome.gaps()[2]) > 0.1;
            n[3] += silent ? 1 : 0;
        } catch (NoFitException none) {
            n[1]++;
            assertTrue(days < 365, rows.name() + ": " + none.getMessage());
        }
    }
}
