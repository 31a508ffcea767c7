package org.bwbwg.fit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.bwbwg.Reference;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Units;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.numerics.Text;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The log score of three models on whole days that they were not fitted to, for docs/mixtures.md. */
@Tag("study")
class HeldOutStudy {
    private static final List<Model> MODELS = List.of(BwbwgModel.FREE, MixtureModel.auto(), Rival.SECTOR_WEIBULL);
    private static final int FOLDS = 5;
    private static final double KNOT = 1.15078;

    /** By held-out day: each model's summed score, then the number of rows. */
    private final Map<LocalDate, double[]> scores = new TreeMap<>();
    private final List<Integer> components = new ArrayList<>();
    /** Time, direction and speed. */
    private List<String[]> rows;
    private InputOptions options;

    @ParameterizedTest
    @CsvSource({"Dongsi, 16", "EWR, 12", "JFK, 12", "LGA, 12", "EWR, 36", "JFK, 36", "LGA, 36"})
    void scores(String site, int m) {
        if (site.equals("Dongsi")) {
            rows = Reference.rows("beijing_dongsi.csv").stream().filter(row -> row[0].startsWith("2014")).toList();
            options = InputOptions.DEFAULT.withM(m).withResolution(0.1);
        } else {
            rows = Reference.rows("nyc_airports.csv").stream()
                    .filter(row -> row[0].equals(site) && !row[3].startsWith("1048"))
                    .map(row -> Arrays.copyOfRange(row, 1, 4)).toList();
            // The airports report anything under 3 knots as a calm.
            options = InputOptions.DEFAULT.withUnits(Units.DEGREES).withM(m).withResolution(KNOT).withCalm(2.5 * KNOT);
        }
        for (int month = 1; month <= 12; month++) {
            int own = month;
            holdOut(day -> day.getMonthValue() == own, month % FOLDS);
        }
        report("month | " + site + " | " + m);
        for (int fold = 0; fold < FOLDS; fold++) {
            holdOut(day -> true, fold);
        }
        report("year | " + site + " | " + m);
    }

    /** Fits a period without every fifth day, and scores those days. */
    private void holdOut(Predicate<LocalDate> period, int fold) {
        Predicate<LocalDate> held = day -> day.getDayOfYear() % FOLDS == fold;
        Sample training = read(select(period.and(held.negate())));
        List<String[]> unseen = select(period.and(held));
        Sample test = read(unseen);
        for (int j = 0; j < MODELS.size(); j++) {
            Fit fit = MODELS.get(j).fit(training);
            if (fit.distribution() instanceof BwbwgMixture mixture) {
                components.add(mixture.components().size());
            }
            double[] shares = fit.expectedShares();
            if (MODELS.get(j) == Rival.SECTOR_WEIBULL) {
                // Half a row more in each sector, or one row in a sector that was empty would score minus infinity.
                Arrays.setAll(shares, k -> (fit.observed().counts()[k] + 0.5) / (fit.nobs() + fit.m() / 2.0));
            }
            for (int i = 0; i < test.size(); i++) {
                var law = fit.distribution().magnitude(test.sector(i));
                double[] day = scores.computeIfAbsent(day(unseen.get(test.row(i))), key -> new double[4]);
                day[j] += Math.log(shares[test.sector(i)]) + law.logProbability(test.lower(i), test.upper(i))
                        - law.logSurvival(fit.truncation());
                day[3] += j == 0 ? 1 : 0;
            }
        }
    }

    private void report(String label) {
        double[] total = new double[4];
        scores.values().forEach(day -> Arrays.setAll(total, j -> total[j] + day[j]));
        StringBuilder line = new StringBuilder("| " + label);
        for (int j = 0; j < MODELS.size(); j++) {
            line.append(" | ").append(Text.fixed(total[j] / total[3], 3));
        }
        for (int other : new int[] {0, 2}) {
            double gain = (total[1] - total[other]) / total[3];
            double error = Math.sqrt(scores.values().stream()
                    .mapToDouble(day -> Math.pow(day[1] - day[other] - gain * day[3], 2)).sum()) / total[3];
            line.append(" | ").append(Text.fixed(gain, 3)).append(" (").append(Text.fixed(error, 3)).append(')');
        }
        components.sort(null);
        System.out.println(line + " | " + components.get(0) + " to " + components.get(components.size() - 1) + " |");
        assertTrue(Arrays.stream(total).allMatch(Double::isFinite), line::toString);
        scores.clear();
        components.clear();
    }

    private List<String[]> select(Predicate<LocalDate> days) {
        return rows.stream().filter(row -> days.test(day(row))).toList();
    }

    private Sample read(List<String[]> some) {
        return Sample.read(Columns.of(Reference.column(some, 1), Reference.column(some, 2)), options);
    }

    private static LocalDate day(String[] row) {
        return LocalDate.parse(row[0].substring(0, 10));
    }
}
