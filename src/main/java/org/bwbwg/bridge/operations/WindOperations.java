package org.bwbwg.bridge.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Interval;
import org.bwbwg.inference.ClimateOptions;
import org.bwbwg.inference.EnergyYield;
import org.bwbwg.inference.FrequencyTable;
import org.bwbwg.inference.PowerCurve;
import org.bwbwg.inference.SectorTable;
import org.bwbwg.inference.SectorTable.Row;
import org.bwbwg.inference.TabData;
import org.bwbwg.inference.TabFile;

/** The wind industry's figures and files. {@code bindings/contract/wind.md} describes the entries. */
public final class WindOperations {
    private static final List<Map.Entry<String, ToDoubleFunction<Row>>> FIGURES = List.of(
            Map.entry("frequency", Row::frequency), Map.entry("scale", Row::scale), Map.entry("shape", Row::shape),
            Map.entry("mean", Row::mean), Map.entry("power_density", Row::powerDensity));
    private static final List<Map.Entry<String, Function<EnergyYield.Bounds, Interval>>> ENERGY_BOUNDS = List.of(
            Map.entry("energy", EnergyYield.Bounds::energy), Map.entry("mean_power", EnergyYield.Bounds::meanPower),
            Map.entry("capacity_factor", EnergyYield.Bounds::capacityFactor));

    private WindOperations() {
    }

    public static Message sectorTable(Message request) {
        ClimateOptions options = options(request);
        Fit fit = StoredFit.withRows(request);
        SectorTable figures = SectorTable.of(fit, options);
        Message reply = new Message();
        Table<Integer> table = bySector(request, fit, reply);
        List<Row> rows = figures.rows();
        FIGURES.forEach(figure -> table.number(figure.getKey(), k -> figure.getValue().applyAsDouble(rows.get(k))));
        if (request.has("bootstrap.format")) {
            SectorTable.Bounds bounds = SectorTable.bounds(BootstrapOperations.read(request, fit), options,
                    level(request));
            List<Row> lower = bounds.lower().rows();
            List<Row> upper = bounds.upper().rows();
            FIGURES.forEach(figure -> table
                    .number(figure.getKey() + "_lower", k -> figure.getValue().applyAsDouble(lower.get(k)))
                    .number(figure.getKey() + "_upper", k -> figure.getValue().applyAsDouble(upper.get(k))));
        }
        table.number("observed_frequency", k -> figures.observed().get(k).frequency())
                .number("observed_mean", k -> figures.observed().get(k).mean())
                .number("observed_power_density", k -> figures.observed().get(k).powerDensity());
        return reply.warn(figures.notices());
    }

    public static Message energyYield(Message request) {
        PowerCurve curve = PowerCurve.of(request.numbers("curve.speed"), request.numbers("curve.power"));
        ClimateOptions options = options(request);
        Fit fit = StoredFit.withRows(request);
        EnergyYield energy = EnergyYield.of(fit, curve, options);
        List<EnergyYield.Row> rows = energy.rows();
        Message reply = new Message();
        Table<Integer> table = bySector(request, fit, reply).number("energy", k -> rows.get(k).energy())
                .number("observed_energy", k -> rows.get(k).observedEnergy())
                .number("mean_power", k -> rows.get(k).meanPower())
                .number("capacity_factor", k -> rows.get(k).capacityFactor());
        if (request.has("bootstrap.format")) {
            List<EnergyYield.Bounds> bounds = EnergyYield.bounds(BootstrapOperations.read(request, fit), curve, options,
                    level(request));
            ENERGY_BOUNDS.forEach(figure -> table
                    .number(figure.getKey() + "_lower", k -> figure.getValue().apply(bounds.get(k)).lower())
                    .number(figure.getKey() + "_upper", k -> figure.getValue().apply(bounds.get(k)).upper()));
        }
        return reply.warn(energy.notices());
    }

    public static Message frequencyTable(Message request) {
        ClimateOptions options = options(request);
        Fit fit = StoredFit.withRows(request);
        FrequencyTable frequencies = request.has("bin_width")
                ? FrequencyTable.of(fit, options, request.number("bin_width")) : FrequencyTable.of(fit, options);
        Message reply = new Message();
        new Table<>(reply, "table", frequencies.rows())
                .direction("sector", fit.directions(), FrequencyTable.Row::sector)
                .number("x_lower", FrequencyTable.Row::lower).number("x_upper", FrequencyTable.Row::upper)
                .number("frequency", FrequencyTable.Row::frequency);
        return reply.warn(frequencies.notices());
    }

    public static Message tab(Message request) {
        TabFile file = TabFile.DEFAULT.withTitle(request.text("title", ""))
                .withSite(request.number("latitude", 0), request.number("longitude", 0), request.number("height", 10));
        if (request.has("bin_width")) {
            file = file.withBinWidth(request.number("bin_width"));
        }
        if (request.has("calm_share")) {
            file = file.withCalmShare(request.number("calm_share"));
        }
        Fit fit = StoredFit.withRows(request);
        return new Message().put("text", file.text(fit)).warn(file.notices(fit));
    }

    public static Message readTab(Message request) {
        double[] values = request.numbers("content");
        byte[] content = new byte[values.length];
        for (int i = 0; i < content.length; i++) {
            content[i] = (byte) values[i];
        }
        TabData data = TabFile.read(content, request.number("readings", 1));
        Message reply = new Message().put("title", data.title()).put("latitude", data.latitude())
                .put("longitude", data.longitude()).put("height", data.height());
        new Table<>(reply, "table", data.rows()).number("direction", TabData.Row::direction)
                .number("x", TabData.Row::x).number("x_upper", TabData.Row::xUpper)
                .number("weights", TabData.Row::weight);
        return reply.warn(data.notices());
    }

    private static ClimateOptions options(Message request) {
        ClimateOptions options = ClimateOptions.DEFAULT
                .withAirDensity(request.number("air_density", SectorTable.STANDARD_AIR_DENSITY))
                .withWeibull(ClimateOptions.WeibullRule.named(request.text("weibull", "moments")));
        return request.has("calm_share") ? options.withCalmShare(request.number("calm_share")) : options;
    }

    private static double level(Message request) {
        return request.number("level", FitOperations.USUAL_LEVEL);
    }

    /** Starts a table whose rows are the sectors' indices, and m for the total unless that is left out. */
    private static Table<Integer> bySector(Message request, Fit fit, Message reply) {
        boolean total = request.number("total", 1) != 0;
        Table<Integer> table = new Table<>(reply, "table",
                IntStream.range(0, fit.m() + (total ? 1 : 0)).boxed().toList());
        List<String> names = new ArrayList<>(fit.directions().names());
        names.add("total");
        return total ? table.texts("sector", names) : table.direction("sector", fit.directions(), k -> k);
    }
}
