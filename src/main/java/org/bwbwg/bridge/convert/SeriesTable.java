package org.bwbwg.bridge.convert;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.bridge.wire.Table;
import org.bwbwg.data.Column;
import org.bwbwg.data.Directions;
import org.bwbwg.data.Timeline;

/** Writes simulated or completed steps as the reply's {@code table}, in the coding of the request's own rows. */
public final class SeriesTable {
    private final Message request;
    private final Timeline timeline;
    private final Message reply = new Message();
    private final Table<Integer> table;

    /** Starts a table of so many steps. */
    public SeriesTable(Message request, Timeline timeline, int size) {
        this.request = request;
        this.timeline = timeline;
        // A view, since millions of boxed numbers would fill the heap.
        table = new Table<>(reply, "table", new AbstractList<Integer>() {
            @Override
            public Integer get(int step) {
                return step;
            }

            @Override
            public int size() {
                return size;
            }
        });
    }

    /** Returns the table, whose rows are the steps' numbers, for further columns. */
    public Table<Integer> table() {
        return table;
    }

    public Message reply() {
        return reply;
    }

    /** Adds the column {@code time}, and says how to read it. Without times, steps are numbered as rows are. */
    public SeriesTable time(double[] times) {
        int first = timeline.timed() ? 0 : request.integer("first_row", 0);
        table.number("time", step -> first + times[step]);
        reply.put("time.kind", timeline.hasTimestamps() ? "instants" : "steps");
        if (!request.has("time.zone")) {
            timeline.zone().ifPresent(zone -> reply.put("time.zone", zone.getId().equals("Z") ? "UTC" : zone.getId()));
        }
        return this;
    }

    /** Adds the column {@code series} if the rows had one, from each step's index among the series. */
    public SeriesTable series(IntUnaryOperator series) {
        if (request.has("series.labels")) {
            List<String> labels = timeline.seriesLabels();
            table.text("series", step -> labels.get(series.applyAsInt(step)));
        } else if (request.has("series")) {
            double[] given = request.numbers("series");
            double[] values = new double[timeline.seriesCount()];
            Arrays.setAll(values, s -> given[timeline.row(timeline.start(s))]);
            if (Arrays.stream(values).allMatch(value -> value == Math.rint(value))) {
                table.integer("series", step -> values[series.applyAsInt(step)]);
            } else {
                table.number("series", step -> values[series.applyAsInt(step)]);
            }
        }
        return this;
    }

    /**
     * Adds the column {@code direction}.
     *
     * @param sectors each step's sector, or -1 for none
     * @param position each step's position in the timeline, whose direction stays as it was given, or -1
     */
    public SeriesTable direction(Directions directions, int[] sectors, IntUnaryOperator position) {
        double[] values = directions.values();
        if (values == null) {
            String[] spellings = spellings(directions);
            table.text("direction", step -> {
                String given = position.applyAsInt(step) < 0 ? null : label(position.applyAsInt(step));
                return given != null || sectors[step] < 0 ? given : spellings[sectors[step]];
            });
            return this;
        }
        // Where 0 is the code of a calm, north is 360.
        if (directions.kind().equals("degrees") && values[0] == 0
                && directions.sectors(Column.of(new double[] {0}), Input.options(request))[0] < 0) {
            values[0] = 360;
        }
        table.number("direction", step -> {
            double given = position.applyAsInt(step) < 0 ? Double.NaN : timeline.direction(position.applyAsInt(step));
            return !Double.isNaN(given) || sectors[step] < 0 ? given : values[sectors[step]];
        });
        return this;
    }

    /** Returns each sector's label as the record first spells it. */
    private String[] spellings(Directions directions) {
        String[] spellings = directions.names().toArray(new String[0]);
        boolean exact = !request.has("m");
        for (int i = timeline.size() - 1; i >= 0 && exact; i--) {
            if (label(i) != null) {
                spellings[timeline.recordedSector(i)] = label(i);
            }
        }
        return spellings;
    }

    /** Returns the label that a position's direction was given as, or null if it has no such direction. */
    private String label(int position) {
        String[] labels = request.texts.get("direction.labels");
        return labels == null || timeline.recordedSector(position) < 0 ? null
                : labels[(int) request.numbers("direction")[timeline.row(position)]];
    }
}
