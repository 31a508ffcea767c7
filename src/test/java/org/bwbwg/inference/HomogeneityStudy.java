package org.bwbwg.inference;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Interval;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The level and power of the test of homogeneity, and the coverage of its table, for docs/validation.md. */
@Tag("study")
class HomogeneityStudy {
    private static final int SAMPLES = Integer.getInteger("samples", 1000);

    @ParameterizedTest
    @CsvSource({"SEASONS, 2000, 2, 0.9", "DAY_AND_NIGHT, 2000, 2, 0.9", "STATIONS, 2000, 2, 0.9",
        "SEASONS, 8760, 2, 0.9", "DAY_AND_NIGHT, 8760, 2, 0.9", "STATIONS, 8760, 2, 0.9",
        "SEASONS, 8760, 4, 0.9", "SEASONS, 8760, 12, 0.9", "DAY_AND_NIGHT, 2000, 24, 0.9", "STATIONS, 2000, 3, 0.9",
        "SEASONS, 720, 2, 0.9", "DAY_AND_NIGHT, 720, 2, 0.9", "STATIONS, 720, 2, 0.9", "SEASONS, 200, 2, 0"})
    void level(GroupDesign design, int steps, int groups, double correlation) {
        List<HomogeneityTest> tests = Parallel.map(SAMPLES, seed -> GroupDesign.test(
                design.draw(steps, groups, correlation, 1, Parallel.stream(seed, steps + groups))));
        double rejected = percent(tests, test -> test.pValue() < 0.05);
        double mean = GroupDesign.WIND.magnitude().mean();
        double calms = GroupDesign.WIND.magnitude().cdf(GroupDesign.CALM);
        System.out.println(line(design + " | " + steps + " | " + groups + " | " + correlation, rejected,
                percent(tests, test -> test.pValue() < 0.01),
                percent(tests, test -> holds(test.table().get(0).mean().interval(), mean)),
                percent(tests, test -> holds(test.table().get(0).mean().differenceInterval(), 0)),
                percent(tests, test -> holds(test.table().get(0).calmShare().interval(), calms)),
                percent(tests, test -> holds(test.table().get(0).calmShare().differenceInterval(), 0)),
                percent(tests, test -> holds(test.table().get(0).roseShare().differenceInterval(), 0)),
                percent(tests, test -> test.notices().stream().anyMatch(n -> n.category() == Notice.Category.FIT))));
        assertTrue(rejected >= 3 && rejected <= 7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"JFK", "Dongsi 2014", "Dongsi"})
    void realRecords(String name) {
        Station station = name.equals("JFK") ? Station.jfk() : Station.dongsi(name.substring(6).strip());
        List<HomogeneityTest> halves = Parallel.map(SAMPLES * 2 / 5, seed -> station.test(2,
                time -> Parallel.stream(seed, time.toLocalDate().toEpochDay()).nextInt(2)));
        double rejected = percent(halves, test -> test.pValue() < 0.05);
        List<HomogeneityTest> real = List.of(station.seasons(), station.halvesOfTheDay(),
                station.test(12, time -> time.getMonthValue() - 1), station.test(24, time -> time.getHour()));
        System.out.println(line(name, rejected) + each(real, HomogeneityTest::pValue));
        assertTrue(rejected <= 8);
        assertTrue(real.stream().allMatch(test -> test.pValue() < 0.01));
    }

    private static boolean holds(Interval interval, double truth) {
        return interval.lower() <= truth && truth <= interval.upper();
    }

    private static double percent(List<HomogeneityTest> tests, Predicate<HomogeneityTest> event) {
        return 100.0 * tests.stream().filter(event).count() / tests.size();
    }

    private static String line(String label, double... percents) {
        return IntStream.range(0, percents.length).mapToObj(i -> " " + Text.fixed(percents[i], 1) + " |")
                .reduce("| " + label + " |", String::concat);
    }

    private static String each(List<HomogeneityTest> tests, ToDoubleFunction<HomogeneityTest> figure) {
        return tests.stream().map(test -> " " + Text.plain(figure.applyAsDouble(test), 1) + " |")
                .reduce("", String::concat);
    }
}
