package org.bwbwg.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bwbwg.data.NoFitException;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Parameter;
import org.bwbwg.internal.bwbwg.BwbwgEstimator;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.resampling.Replicates;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Draws;
import org.bwbwg.model.Progress;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/**
 * How well the joint fit recovers a known distribution from samples of given sizes.
 *
 * <pre>{@code
 * SimulationStudy study = SimulationStudy.run(truth, new int[] {50, 200}, 1000, 1, Progress.NONE);
 * System.out.println(study);
 * }</pre>
 *
 * @param table a row for each size and continuous parameter
 * @param counts how often each alpha and epsilon was chosen
 * @param replicates each fit; a sample that has no maximum is absent
 * @param failed the number of such samples
 */
public record SimulationStudy(List<Row> table, List<Count> counts, List<Replicate> replicates, int failed) {
    /**
     * The continuous parameters, in the order of {@link Replicate#estimates()}.
     *
     * @deprecated Use the names in {@link #table()}.
     */
    @Deprecated
    public static final List<String> NAMES = BwbwgEstimator.NAMES;
    private static final int MOST_ROWS = 10_000_000;

    /**
     * One parameter at one sample size.
     *
     * @param n the sample size
     * @param parameter the parameter's name
     * @param truth its true value
     * @param mean the mean of its finite estimates; circular for mu
     * @param sd their standard deviation; circular for mu
     * @param boundary the share of fits that put it on a boundary
     * @param coverage the share of its 95% intervals that hold the truth, among the fits that have one
     */
    public record Row(int n, String parameter, double truth, double mean, double sd, double boundary, double coverage) {
    }

    /**
     * How often a discrete parameter took a value.
     *
     * @param n the sample size
     * @param parameter alpha or epsilon
     * @param value the value
     * @param count the number of fits
     */
    public record Count(int n, String parameter, int value, int count) {
    }

    /**
     * One fit.
     *
     * @param n the sample size
     * @param alpha the estimate of alpha
     * @param epsilon the estimate of epsilon
     * @param estimates those of the continuous parameters
     * @param logLikelihood the maximum
     */
    public record Replicate(int n, int alpha, int epsilon, double[] estimates, double logLikelihood) {
    }

    /** A fit, and for each parameter whether it is on a boundary and whether its interval covers: 1, 0 or NaN. */
    private record Outcome(Replicate replicate, double[] boundary, double[] covered) {
    }

    /** Draws and fits {@code replicates} samples of each size, on all cores. */
    public static SimulationStudy run(Bwbwg truth, int[] sizes, int replicates, long seed, Progress progress) {
        Replicates.check(replicates, 2);
        Replicates.check((long) replicates * sizes.length, 2);
        for (int n : sizes) {
            if (n < 6 || n > MOST_ROWS) {
                throw new BadInputException("n is " + Text.count(n) + ", but it must be from 6 to the limit of "
                        + Text.count(MOST_ROWS) + ".");
            }
        }
        int total = replicates * sizes.length;
        List<Optional<Outcome>> all = Parallel.map(total, task -> {
            int n = sizes[task / replicates];
            return fit(truth, truth.sample(n, Parallel.stream(seed, ((long) n << 32) + task % replicates)));
        }, done -> progress.report(done, total));
        List<Row> table = new ArrayList<>();
        List<Count> counts = new ArrayList<>();
        List<Replicate> fits = new ArrayList<>();
        for (int s = 0; s < sizes.length; s++) {
            List<Outcome> outcomes = all.subList(s * replicates, (s + 1) * replicates).stream()
                    .flatMap(Optional::stream).toList();
            for (int j = 0; j < BwbwgEstimator.NAMES.size(); j++) {
                table.add(row(truth, sizes[s], j, outcomes));
            }
            int[] alphas = new int[truth.m()];
            int positive = 0;
            for (Outcome outcome : outcomes) {
                fits.add(outcome.replicate);
                alphas[outcome.replicate.alpha]++;
                positive += outcome.replicate.epsilon > 0 ? 1 : 0;
            }
            for (int k = 0; k < alphas.length; k++) {
                counts.add(new Count(sizes[s], "alpha", k, alphas[k]));
            }
            counts.add(new Count(sizes[s], "epsilon", -1, outcomes.size() - positive));
            counts.add(new Count(sizes[s], "epsilon", 1, positive));
        }
        return new SimulationStudy(List.copyOf(table), List.copyOf(counts), List.copyOf(fits), total - fits.size());
    }

    private static Optional<Outcome> fit(Bwbwg truth, Draws draws) {
        Fit fit;
        try {
            fit = BwbwgModel.FREE.fit(Sample.of(draws.sectors(), draws.x(), truth.m()));
        } catch (NoFitException noMaximum) {
            return Optional.empty();
        }
        double[] boundary = new double[BwbwgEstimator.NAMES.size()];
        double[] covered = new double[BwbwgEstimator.NAMES.size()];
        for (int j = 0; j < boundary.length; j++) {
            Parameter parameter = fit.parameters().get(j);
            boundary[j] = parameter.status() == Parameter.Status.BOUNDARY ? 1 : 0;
            boolean holds = fit.interval(parameter.name(), 0.95).contains(truth.parameters().get(parameter.name()));
            covered[j] = Double.isNaN(parameter.standardError()) ? Double.NaN : holds ? 1 : 0;
        }
        return Optional.of(new Outcome(new Replicate(draws.x().length, fit.alpha().getAsInt(), fit.epsilon().getAsInt(),
                fit.estimate().values(), fit.logLikelihood()), boundary, covered));
    }

    private static Row row(Bwbwg truth, int n, int j, List<Outcome> outcomes) {
        String name = BwbwgEstimator.NAMES.get(j);
        double[] values = outcomes.stream().mapToDouble(o -> o.replicate.estimates[j]).filter(Double::isFinite)
                .toArray();
        boolean circular = name.equals("mu") && values.length > 0;
        double mean = circular ? Circle.mean(values) : Arrays.stream(values).average().orElse(Double.NaN);
        double sd = circular ? Circle.spread(values)
                : Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean))
                .sum() / Math.max(0, values.length - 1));
        return new Row(n, name, truth.parameters().get(name), mean, sd,
                outcomes.stream().mapToDouble(o -> o.boundary[j]).average().orElse(Double.NaN),
                outcomes.stream().mapToDouble(o -> o.covered[j]).filter(Double::isFinite).average().orElse(Double.NaN));
    }

    @Override
    public String toString() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("n", "parameter", "truth", "mean", "sd", "boundary", "coverage"));
        for (Row row : table) {
            rows.add(List.of(Text.count(row.n), row.parameter, Text.significant(row.truth, 4),
                    Text.significant(row.mean, 4), Text.significant(row.sd, 3), Text.fixed(row.boundary, 3),
                    Text.fixed(row.coverage, 3)));
        }
        StringBuilder text = new StringBuilder("Simulation study: " + Text.count(replicates.size()) + " fits"
                + (failed > 0 ? ", and " + Text.count(failed) + " samples without a maximum" : "") + "\n\n"
                + Text.table(rows) + "\n");
        IntStream.range(0, counts.size()).forEach(i -> {
            Count count = counts.get(i);
            if (i == 0 || !count.parameter.equals(counts.get(i - 1).parameter)) {
                text.append("\nn = ").append(Text.count(count.n)).append(", ").append(count.parameter)
                        .append(" chosen:");
            }
            text.append(count.count > 0 ? " " + count.value + " (" + count.count + ")" : "");
        });
        return text + "\n\nThe mean and sd of d leave out d = inf; those of mu are circular.";
    }
}
