package org.bwbwg.data;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collector;
import org.bwbwg.internal.checks.FailedSensorCheck;
import org.bwbwg.internal.checks.InputWarnings;
import org.bwbwg.internal.checks.ZeroCodeCheck;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.read.Batch;
import org.bwbwg.internal.read.RowReader;
import org.bwbwg.internal.read.SectorScheme;
import org.bwbwg.internal.read.StateReader;
import org.bwbwg.internal.read.StateWriter;
import org.bwbwg.internal.summary.Excerpt;
import org.bwbwg.internal.summary.PartialSummary;
import org.bwbwg.numerics.Text;

/**
 * Reduces any number of rows to what a fit needs, in memory that does not grow with them. Summaries of parts of the
 * data can be merged, stored and sent between machines, and give the fit of the whole. One is not safe for use by
 * several threads at once.
 *
 * <pre>{@code
 * Summary summary = new Summary(InputOptions.DEFAULT.withUnits(Units.DEGREES).withM(12));
 * summary.add(Columns.of(Column.of(degrees), Column.of(speeds))).add(270, 4.5).merge(another);
 * Tally tally = summary.tally();
 * }</pre>
 *
 * <p>Rounded values and classes are counted exactly, so with {@link InputOptions#withResolution} or upper ends the
 * memory grows with the number of distinct ones.
 */
public final class Summary implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int FORMAT = 2;
    private static final int REMEMBERED_LABELS = 4096;

    private final transient InputOptions options;
    private transient PartialSummary part;
    private final transient FailedSensorCheck sensors = new FailedSensorCheck();
    private final transient ZeroCodeCheck zeros = new ZeroCodeCheck();
    private transient long rows;
    /** Null unless all the rows came in one chunk. */
    private transient Excerpt excerpt;
    private transient SingleRow single;

    /** Starts a summary without rows. */
    public Summary(InputOptions options) {
        this.options = Objects.requireNonNull(options, "options");
        part = PartialSummary.empty(options.settings(), false);
    }

    /**
     * Returns a collector of a stream's elements into a summary, for sequential and parallel streams. Messages say
     * "some row", since a part of a stream does not know where it begins.
     *
     * <pre>{@code
     * readings.stream().collect(Summary.collector(options, (summary, r) -> summary.add(r.direction(), r.speed())));
     * }</pre>
     *
     * @param add adds an element to a summary
     */
    public static <T> Collector<T, ?, Summary> collector(InputOptions options, BiConsumer<Summary, T> add) {
        InputOptions unnumbered = options.withoutRowNumbers();
        return Collector.of(() -> new Summary(unnumbered), add, Summary::merge);
    }

    /**
     * Restores a summary from {@link #toArray()}.
     *
     * @param options the options that the summary was made with
     */
    public static Summary fromArray(double[] state, InputOptions options) {
        if (state.length > 0 && state[0] > FORMAT && state[0] == (int) state[0]) {
            throw new BadInputException("state has format " + Text.plain(state[0]) + ", but this release reads"
                    + " formats up to " + FORMAT + ". Use the release that stored it, or a later one.");
        }
        StateReader in = new StateReader(state);
        int format = in.whole(FORMAT);
        in.require(format > 0);
        Summary summary = new Summary(options);
        summary.requireOptions(in.number());
        summary.rows = in.row();
        summary.part = PartialSummary.empty(options.settings(), in.whole(1) == 1);
        summary.part.formats().read(in);
        summary.part.accumulator().read(in, summary.part.formats().coding.slots(), format);
        if (format > 1) {
            summary.sensors.read(in);
            summary.zeros.read(in);
        }
        in.finish();
        return summary;
    }

    /**
     * Adds a chunk of rows, on all cores if it is large, and returns this summary. Messages number rows across chunks.
     * A chunk that is refused leaves the summary as it was.
     */
    public Summary add(Columns columns) {
        if (columns.time() != null || columns.series() != null) {
            throw new BadInputException((columns.time() == null ? "series" : "time") + " needs all the rows at once to"
                    + " put them in order, but rows in chunks, from an iterator or from Spark are only summarised."
                    + " Leave it out, which changes no estimate, or give whole columns that are held in memory.");
        }
        RowReader reader = columns.reader(options.settings());
        if (columns.size() > 0) {
            expect(columns.upper() != null);
            // Reading into a part of its own leaves this summary as it was if the chunk is refused.
            PartialSummary chunk = part.blank();
            chunk.readAll(reader, columns.size(), rows);
            excerpt = rows == 0 ? Excerpt.of(reader, columns.size(), chunk.formats()) : null;
            if (rows == 0) {
                part = chunk;
            } else {
                part.merge(chunk, 0);
            }
            if (!part.accumulator().weighted() && columns.upper() == null) {
                zeros.scan(reader, part.formats().coding);
                if (options.settings().numbered()) {
                    sensors.scan(reader, rows);
                }
            }
            rows += columns.size();
        }
        return this;
    }

    /** Adds one row whose direction is a number, and returns this summary. */
    public Summary add(double direction, double x) {
        single().direction[0] = direction;
        return addSingle(single.numbers, x);
    }

    /** Adds one row whose direction is text, or null if it is missing, and returns this summary. */
    public Summary add(String direction, double x) {
        RowReader reader = single().byLabel.get(direction);
        if (reader == null) {
            reader = Columns.of(Column.of(direction), Column.of(single.x)).reader(options.settings());
            if (single.byLabel.size() < REMEMBERED_LABELS) {
                single.byLabel.put(direction, reader);
            }
        }
        return addSingle(reader, x);
    }

    /** Adds the rows of a summary with the same options, as if they came next, and returns this one. */
    public Summary merge(Summary later) {
        requireOptions(later.options.fingerprint());
        if (later.rows > 0) {
            Summary source = later == this ? fromArray(toArray(), options) : later;
            expect(source.part.accumulator().classes());
            part.merge(source.part, rows);
            sensors.merge(source.sensors, rows);
            zeros.merge(source.zeros);
            rows += source.rows;
            excerpt = null;
        }
        return this;
    }

    /** Returns the rows left out so far. */
    public Dropped dropped() {
        return part.accumulator().dropped();
    }

    /** Tells whether any row so far is usable. Without one there is no {@link #tally()}. */
    public boolean hasUsableRows() {
        return part.accumulator().hasRows();
    }

    /** Decides what needs whole columns, such as m, and returns what a fit needs. More rows may still be added. */
    public Tally tally() {
        requireRows();
        List<Notice> notices = new ArrayList<>();
        SectorScheme scheme = part.formats().settle(notices);
        int[] sectors = part.formats().coding.sectors(scheme);
        zeros.report(notices);
        return tally(new Directions(scheme), sectors, notices);
    }

    /** As {@link #tally()} for one group of rows, with the directions that the tally of all groups settled on. */
    public Tally tally(Directions settled) {
        requireRows();
        return tally(settled, part.formats().coding.sectors(settled.scheme()), new ArrayList<>());
    }

    private Tally tally(Directions directions, int[] sectors, List<Notice> notices) {
        Timeline inOrder = excerpt == null ? null : new Timeline(excerpt.grid(), excerpt.inSectors(sectors).batch());
        return new Tally(options, part.accumulator(), directions, sectors, inOrder, tables -> {
            InputWarnings.check(tables, sensors, part.formats().coding, notices);
            return notices;
        });
    }

    private void requireRows() {
        if (!hasUsableRows()) {
            throw InputWarnings.noRows(dropped(), part.accumulator().weighted());
        }
    }

    /** Returns the summary as plain numbers, the first of which is their format. None is NaN. */
    public double[] toArray() {
        StateWriter out = new StateWriter();
        out.put(FORMAT);
        out.put(options.fingerprint());
        out.put(rows);
        out.put(part.accumulator().classes() ? 1 : 0);
        part.formats().write(out);
        part.accumulator().write(out);
        sensors.write(out);
        zeros.write(out);
        return out.finish();
    }

    private void requireOptions(double fingerprint) {
        if (fingerprint != options.fingerprint()) {
            throw new BadInputException("The summary was made with other input options. Use the same m, units,"
                    + " levels, missing, codes, offset, calm, resolution and x_units for all the rows.");
        }
    }

    private void expect(boolean classes) {
        if (classes != part.accumulator().classes()) {
            if (rows > 0) {
                throw new BadInputException("x_upper is given for some chunks and not for others, from "
                        + options.settings().row(rows) + " on. Either every row is a class or none is.");
            }
            part = PartialSummary.empty(options.settings(), classes);
        }
    }

    private SingleRow single() {
        single = single == null ? new SingleRow(options) : single;
        return single;
    }

    private Summary addSingle(RowReader reader, double x) {
        expect(false);
        single.x[0] = x;
        sensors.interrupt();
        excerpt = null;
        reader.read(0, 1, single.batch, part.formats(), rows);
        part.accumulator().add(single.batch, 1, rows++);
        return this;
    }

    private Object writeReplace() {
        return new Stored(options, toArray());
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("A summary is read through its stored form.");
    }

    /** Columns of one row, through which single rows meet the same rules as chunks. */
    private static final class SingleRow {
        private final double[] direction = new double[1];
        private final double[] x = new double[1];
        private final Batch batch = new Batch(1, false, false);
        private final Map<String, RowReader> byLabel = new HashMap<>();
        private final RowReader numbers;

        SingleRow(InputOptions options) {
            numbers = Columns.of(Column.of(direction), Column.of(x)).reader(options.settings());
        }
    }

    private record Stored(InputOptions options, double[] state) implements Serializable {
        private Object readResolve() {
            return fromArray(state, options);
        }
    }
}
