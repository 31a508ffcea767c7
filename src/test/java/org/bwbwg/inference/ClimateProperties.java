package org.bwbwg.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Summary;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.Rival;

/** What must hold of the wind figures of any model, input options and stretch of a real record. */
final class ClimateProperties {
    static final List<Model> MODELS = List.of(BwbwgModel.FREE, Rival.SECTOR_WEIBULL, MixtureModel.of(3), Rival.WEISSVM,
            Rival.JW, Rival.GGSSVM);

    private ClimateProperties() {
    }

    /** The ways in which a record is given to a fit. */
    enum Input {
        PLAIN, ROUNDED, THRESHOLD, FINE_SECTORS, KNOTS_IN_CHUNKS, VANE_OUTAGE, CALMS_REMOVED, CLASSES, OPEN_CLASS;

        Fit fit(Model model, WindRecord rows) {
            InputOptions plain = WindRecord.DEGREES.withM(rows.m());
            InputOptions rounded = plain.withResolution(rows.step());
            InputOptions threshold = rounded.withCalm(rows.step() == WindRecord.KNOT ? 2.5 * rows.step() : 0.55);
            Column degrees = Column.of(rows.degrees());
            Column onSteps = speeds(rows, x -> rows.step() * Math.rint(x / rows.step()));
            Columns stepped = Columns.of(degrees, onSteps);
            return switch (this) {
                case PLAIN -> model.fit(rows.sample(plain));
                case ROUNDED -> model.fit(Sample.read(stepped, rounded));
                case THRESHOLD -> model.fit(Sample.read(stepped, threshold));
                case FINE_SECTORS -> model.fit(Sample.read(stepped, threshold.withM(rows.m() == 16 ? 16 : 36)));
                case KNOTS_IN_CHUNKS -> model.fit(inChunks(rows, plain.withXUnits("knots")).tally());
                case VANE_OUTAGE -> model.fit(Sample.read(Columns.of(Column.of(IntStream.range(0, rows.speeds().length)
                        .mapToDouble(i -> i / rows.perDay() % 3 == 0 ? Double.NaN : rows.degrees()[i]).toArray()),
                        onSteps), threshold));
                case CALMS_REMOVED -> model.fit(Sample.read(Columns.of(degrees,
                        speeds(rows, x -> x > 0 ? rows.step() * Math.rint(x / rows.step()) : Double.NaN)), rounded));
                case CLASSES -> model.fit(Sample.read(new Columns(degrees, speeds(rows, x -> Math.floor(4 * x) / 4),
                        null, speeds(rows, x -> Math.floor(4 * x + 1) / 4)), plain));
                case OPEN_CLASS -> {
                    double top = Math.ceil(1.5 * rows.mean(x -> x));
                    yield model.fit(Sample.read(new Columns(degrees, speeds(rows, x -> Math.min(top, Math.floor(x))),
                            null, speeds(rows, x -> x >= top ? Double.POSITIVE_INFINITY : Math.floor(x) + 1)), plain));
                }
            };
        }

        boolean classes() {
            return this == CLASSES || this == OPEN_CLASS;
        }

        private static Column speeds(WindRecord rows, DoubleUnaryOperator change) {
            return Column.of(Arrays.stream(rows.speeds()).map(change).toArray());
        }

        private static Summary inChunks(WindRecord rows, InputOptions options) {
            Summary summary = new Summary(options);
            for (int day = 0; day * rows.perDay() < rows.speeds().length; day += 5) {
                WindRecord chunk = rows.days(day, 5);
                summary.add(Columns.of(Column.of(chunk.degrees()), speeds(chunk, x -> x * 3600 / 1852)));
            }
            return summary;
        }
    }

    /**
     * What a check found.
     *
     * @param gaps the mean, the power density and the energy as shares of the record's own, less 1
     * @param table the warnings of the table
     * @param energy those of the energy
     */
    record Outcome(double[] gaps, List<Notice> table, List<Notice> energy) {
    }

    /** Checks that all the figures agree with each other, and that each total is near the rows' or has a warning. */
    static Outcome check(Model model, Input input, WindRecord rows) {
        String where = model.name() + ", " + input + ", " + rows.name();
        Fit fit = input.fit(model, rows);
        double calms = rows.mean(x -> x == 0 ? 1 : 0);
        boolean stated = input == Input.CALMS_REMOVED;
        ClimateOptions options = stated ? ClimateOptions.DEFAULT.withCalmShare(calms) : ClimateOptions.DEFAULT;
        TabFile file = stated ? TabFile.DEFAULT.withCalmShare(calms) : TabFile.DEFAULT;
        SectorTable table = SectorTable.of(fit, options);
        EnergyYield energy = EnergyYield.of(fit, WindRecord.CURVE, options);
        FrequencyTable frequencies = FrequencyTable.of(fit, options);
        assertEquals(table.notices(), frequencies.notices(), where);
        assertEquals(table.notices(), file.notices(fit), where);
        checkFrequencies(table, energy, frequencies, fit.xUnits().metresPerSecond(), where);
        checkFile(table, TabFile.read(file.text(fit).getBytes(StandardCharsets.UTF_8), 1), where);

        double unit = fit.xUnits().metresPerSecond();
        double[] own = {rows.mean(x -> x), rows.powerDensity(), 8760 * rows.mean(WindRecord::power)};
        double[] fitted = {unit * table.total().mean(), table.total().powerDensity(), energy.total().energy()};
        SectorTable.ObservedRow total = table.observed().get(fit.m());
        double[] observed = {unit * total.mean(), total.powerDensity(), energy.total().observedEnergy()};
        double[] gaps = new double[3];
        for (int i = 0; i < 3; i++) {
            gaps[i] = fitted[i] / own[i] - 1;
            if (!input.classes()) {
                assertEquals(own[i], observed[i], 1e-3 * own[i], where + ": observed figure " + i);
            }
            // Classes have lost the speeds themselves, so there the rows are the classes.
            double gap = input.classes() ? fitted[i] / observed[i] - 1 : gaps[i];
            assertTrue(Math.abs(gap) <= 0.1 || fitted[i] == 0 && observed[i] == 0
                    || !(i < 2 ? table.notices() : energy.notices()).isEmpty(), where + ": figure " + i + ", " + gap);
        }
        return new Outcome(gaps, table.notices(), energy.notices());
    }

    private static void checkFrequencies(SectorTable table, EnergyYield energy, FrequencyTable frequencies, double unit,
            String where) {
        double[] shares = new double[table.sectors().size()];
        frequencies.rows().forEach(row -> shares[row.sector()] += row.frequency());
        for (int k = 0; k < shares.length; k++) {
            assertEquals(table.sectors().get(k).frequency(), shares[k], 1e-9, where);
        }
        assertEquals(1, Arrays.stream(shares).sum(), 1e-9, where);
        assertEquals(energy.total().energy(), energy.sectors().stream().mapToDouble(EnergyYield.Row::energy).sum(),
                1e-9 * energy.total().energy(), where);
        double windMean = table.sectors().stream().filter(row -> row.frequency() > 0)
                .mapToDouble(row -> row.frequency() * row.mean()).sum() * table.total().frequency();
        assertBetween(frequencies, x -> x, unit * windMean, where + ": mean");
        assertBetween(frequencies, x -> 0.6125 * x * x * x, table.total().powerDensity(), where + ": power");
        double atMiddles = frequencies.rows().stream()
                .mapToDouble(row -> row.frequency() * WindRecord.power((row.lower() + row.upper()) / 2)).sum();
        assertEquals(energy.total().meanPower(), atMiddles, 0.01 * atMiddles + 0.01, where + ": energy");
    }

    /** The mean of a rising function lies between its means at the lower and the upper ends of the classes. */
    private static void assertBetween(FrequencyTable table, DoubleUnaryOperator function, double value, String where) {
        double low = table.rows().stream().mapToDouble(r -> r.frequency() * function.applyAsDouble(r.lower())).sum();
        double high = table.rows().stream().mapToDouble(r -> r.frequency() * function.applyAsDouble(r.upper())).sum();
        assertTrue(low <= value && value <= high, where + ": " + value + " is outside " + low + " to " + high);
    }

    private static void checkFile(SectorTable table, TabData file, String where) {
        int classes = file.rows().size() / file.sectors();
        assertTrue(classes <= 50 && file.notices().isEmpty(), where);
        for (int k = 0; k < file.sectors(); k++) {
            assertEquals(table.sectors().get(k).frequency(), file.rows().subList(k * classes, (k + 1) * classes)
                    .stream().mapToDouble(TabData.Row::weight).sum(), 1e-5, where);
        }
        FrequencyTable held = new FrequencyTable(file.rows().stream().map(row -> new FrequencyTable.Row(0, row.x(),
                row.xUpper(), row.weight() * table.total().frequency())).toList(), List.of());
        assertBetween(held, x -> 0.6125 * x * x * x, table.total().powerDensity(), where + ": the file's power");
    }
}
