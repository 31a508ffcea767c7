package org.bwbwg.internal.family;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bwbwg.data.Cells;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.Parameter;
import org.bwbwg.fit.Parameter.Range;
import org.bwbwg.fit.Parameter.Role;
import org.bwbwg.fit.Parameter.Status;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.model.Progress;
import org.bwbwg.model.Weibull;

/** A whole model in one file: uniform directions, and an exponential x. Its maximum has a closed form. */
public final class ToyFamily implements Family, Model {
    @Override
    public String name() {
        return "toy";
    }

    @Override
    public String title() {
        return "Toy";
    }

    @Override
    public Model model(NamedValues options, Progress progress) {
        return this;
    }

    @Override
    public Estimate estimate(Cells cells) {
        double n = cells.total();
        double mean = IntStream.range(0, cells.size()).mapToDouble(i -> cells.weight(i) * cells.typical(i)).sum() / n;
        Parameter parameter = new Parameter("size", mean, mean / Math.sqrt(n), Range.POSITIVE, Status.FREE,
                Role.SCALE, 0);
        return new Estimate(cells.m(), Map.of(), List.of(parameter), new double[][] {{mean * mean / n}},
                -n * (1 + Math.log(mean * cells.m())), 1, true, List.of(), Map.of());
    }

    @Override
    public CylindricalDistribution distribution(Estimate estimate, double[] values) {
        return new Law(estimate.m(), values[0]);
    }

    @Override
    public CylindricalDistribution distribution(int m, NamedValues parameters) {
        return new Law(m, parameters.number("size"));
    }

    private record Law(int m, double size) implements CylindricalDistribution {
        @Override
        public String family() {
            return "toy";
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of("size", size);
        }

        @Override
        public double logProbability(int sector) {
            return -Math.log(m);
        }

        @Override
        public MagnitudeDistribution magnitude(int sector) {
            return new Weibull(1, Math.log(size));
        }
    }
}
