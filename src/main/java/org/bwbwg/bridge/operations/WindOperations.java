package org.bwbwg.bridge.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.bwbwg.bridge.convert.StoredFit;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.fit.Fit;
import org.bwbwg.inference.SectorTable;
import org.bwbwg.inference.SectorTable.Row;
import org.bwbwg.inference.TabFile;

/** The wind industry's figures of a fit. */
public final class WindOperations {
    private static final List<Map.Entry<String, ToDoubleFunction<Row>>> FIGURES = List.of(
            Map.entry("frequency", Row::frequency), Map.entry("scale", Row::scale), Map.entry("shape", Row::shape),
            Map.entry("mean", Row::mean), Map.entry("power_density", Row::powerDensity));

    private WindOperations() {
    }

    public static Message sectorTable(Message request) {
        Fit fit = StoredFit.read(request);
        double density = request.number("air_density", SectorTable.STANDARD_AIR_DENSITY);
        List<String> names = new ArrayList<>(fit.directions().names());
        names.add("total");
        Message reply = new Message();
        Table<Row> table = new Table<>(reply, "table", SectorTable.of(fit, density).rows()).texts("sector", names);
        FIGURES.forEach(figure -> table.number(figure.getKey(), figure.getValue()));
        if (request.has("bootstrap.format")) {
            SectorTable.Bounds bounds = SectorTable.bounds(BootstrapOperations.read(request, fit), density,
                    request.number("level", FitOperations.USUAL_LEVEL));
            for (Map.Entry<String, ToDoubleFunction<Row>> figure : FIGURES) {
                table.numbers(figure.getKey() + "_lower", column(bounds.lower(), figure.getValue()))
                        .numbers(figure.getKey() + "_upper", column(bounds.upper(), figure.getValue()));
            }
        }
        return reply;
    }

    private static double[] column(SectorTable table, ToDoubleFunction<Row> figure) {
        return table.rows().stream().mapToDouble(figure).toArray();
    }

    public static Message tab(Message request) {
        TabFile file = TabFile.DEFAULT.withTitle(request.text("title", ""))
                .withSite(request.number("latitude", 0), request.number("longitude", 0), request.number("height", 10));
        if (request.has("bin_width")) {
            file = file.withBinWidth(request.number("bin_width"));
        }
        return new Message().put("text", file.text(StoredFit.read(request)));
    }
}
