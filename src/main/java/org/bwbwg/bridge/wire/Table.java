package org.bwbwg.bridge.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.bwbwg.data.Directions;
import org.bwbwg.internal.family.ResultTable;

/** Writes rows into a message as a table, a column at a time. */
public final class Table<T> {
    private final Message message;
    private final String name;
    private final List<T> rows;

    public Table(Message message, String name, List<T> rows) {
        this.message = message;
        this.name = name;
        this.rows = rows;
        for (String list : List.of(".columns", ".integers", ".flags")) {
            message.put(name + list, List.of());
        }
    }

    public Table<T> numbers(String column, double[] values) {
        message.put(list("columns", column), values);
        return this;
    }

    public Table<T> texts(String column, List<String> values) {
        message.put(list("columns", column), values);
        return this;
    }

    public Table<T> number(String column, ToDoubleFunction<T> value) {
        return numbers(column, rows.stream().mapToDouble(value).toArray());
    }

    /** Adds a column of whole numbers, NaN where there is none. */
    public Table<T> integer(String column, ToDoubleFunction<T> value) {
        list("integers", column);
        return number(column, value);
    }

    public Table<T> flag(String column, Predicate<T> value) {
        list("flags", column);
        return number(column, row -> value.test(row) ? 1 : 0);
    }

    /** Adds a column of text, null where there is none. */
    public Table<T> text(String column, Function<T, String> value) {
        return texts(column, rows.stream().map(value).toList());
    }

    /** Writes one of a family's tables. */
    public static void write(ResultTable source, Message message) {
        Table<Integer> table = new Table<>(message, source.name(), IntStream.range(0, source.rows()).boxed().toList());
        for (ResultTable.Field field : source.fields()) {
            double[] values = field.values();
            if (field.type() == ResultTable.Type.FLAG) {
                table.flag(field.name(), row -> values[row] != 0);
            } else if (field.type() == ResultTable.Type.INTEGER) {
                table.integer(field.name(), row -> values[row]);
            } else {
                table.numbers(field.name(), values);
            }
        }
    }

    /** Adds a column of sectors as the user writes directions; a negative sector stands for none. */
    public Table<T> direction(String column, Directions directions, ToIntFunction<T> sector) {
        double[] values = directions.values();
        List<String> names = directions.names();
        if (values == null) {
            return text(column, row -> sector.applyAsInt(row) < 0 ? null : names.get(sector.applyAsInt(row)));
        }
        return number(column, row -> sector.applyAsInt(row) < 0 ? Double.NaN : values[sector.applyAsInt(row)]);
    }

    private String list(String kind, String column) {
        List<String> columns = new ArrayList<>(message.texts(name + "." + kind));
        columns.add(column);
        message.put(name + "." + kind, columns);
        return name + "." + column;
    }
}
