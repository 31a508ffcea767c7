package org.bwbwg.bridge.wire;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bwbwg.data.Notice;
import org.bwbwg.internal.family.NamedValues;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Text;

/** A request or a reply: named vectors of text and of numbers. Reading one checks what the user may have got wrong. */
public final class Message implements NamedValues {
    /** The format of the entries that users store in pickles and RDS files. Readers also take every earlier one. */
    public static final int FORMAT = 2;

    public final Map<String, String[]> texts = new LinkedHashMap<>();
    public final Map<String, double[]> numbers = new LinkedHashMap<>();

    public Message put(String name, double... values) {
        numbers.put(name, values);
        return this;
    }

    public Message put(String name, String... values) {
        texts.put(name, values);
        return this;
    }

    public Message put(String name, List<String> values) {
        return put(name, values.toArray(new String[0]));
    }

    public Message put(String name, int[] values) {
        double[] doubles = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            doubles[i] = values[i];
        }
        return put(name, doubles);
    }

    /** Puts a matrix, row by row. */
    public Message put(String name, double[][] rows) {
        int width = rows.length == 0 ? 0 : rows[0].length;
        double[] flat = new double[rows.length * width];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, flat, i * width, width);
        }
        return put(name, flat);
    }

    /** Returns the numeric entries whose names start with a prefix, without it. */
    public Message under(String prefix) {
        Message part = new Message();
        numbers.forEach((name, values) -> {
            if (name.startsWith(prefix)) {
                part.put(name.substring(prefix.length()), values);
            }
        });
        return part;
    }

    @Override
    public Map<String, Double> toMap() {
        Map<String, Double> values = new LinkedHashMap<>();
        numbers.keySet().forEach(name -> values.put(name, number(name)));
        return values;
    }

    /** Adds the warnings that the wrapper is to raise. */
    public Message warn(List<Notice> notices) {
        String[] categories = new String[notices.size()];
        String[] messages = new String[notices.size()];
        for (int i = 0; i < messages.length; i++) {
            categories[i] = notices.get(i).category().name().toLowerCase(Locale.ROOT);
            messages[i] = notices.get(i).message();
        }
        return notices.isEmpty() ? this : put("warning.category", categories).put("warning.message", messages);
    }

    @Override
    public boolean has(String name) {
        return texts.containsKey(name) || numbers.containsKey(name);
    }

    public boolean hasText(String name) {
        return texts.containsKey(name);
    }

    /** Tells whether an entry that is otherwise a number is the text "auto", and refuses any other text. */
    @Override
    public boolean auto(String name) {
        if (hasText(name) && !"auto".equals(text(name))) {
            throw new BadInputException(name + " is \"" + text(name)
                    + "\", but it must be a number or \"auto\".");
        }
        return hasText(name);
    }

    public boolean flag(String name) {
        return has(name) && number(name) != 0;
    }

    public List<String> texts(String name) {
        if (!texts.containsKey(name)) {
            throw new BadInputException(name + (has(name) ? " must be text."
                    : " is needed, but was not given."));
        }
        return Arrays.asList(texts.get(name));
    }

    public String text(String name) {
        List<String> values = texts(name);
        if (values.size() != 1 || values.get(0) == null) {
            throw new BadInputException(name + " must be a single text, not missing.");
        }
        return values.get(0);
    }

    public String text(String name, String otherwise) {
        return has(name) ? text(name) : otherwise;
    }

    public double[] numbers(String name) {
        if (!numbers.containsKey(name)) {
            throw new BadInputException(name + (has(name) ? " is the text " + texts(name)
                    + ", but it must be a number." : " is needed, but was not given."));
        }
        return numbers.get(name);
    }

    public double[][] matrix(String name, int rows, int columns) {
        double[] flat = numbers(name, rows * columns);
        double[][] matrix = new double[rows][];
        for (int i = 0; i < rows; i++) {
            matrix[i] = Arrays.copyOfRange(flat, i * columns, (i + 1) * columns);
        }
        return matrix;
    }

    public double[] numbers(String name, int length) {
        double[] values = numbers(name);
        if (values.length != length) {
            throw new BadInputException(name + " has " + values.length + " values, but it must have " + length
                    + ".");
        }
        return values;
    }

    @Override
    public double number(String name) {
        return numbers(name, 1)[0];
    }

    public double number(String name, double otherwise) {
        return has(name) ? number(name) : otherwise;
    }

    @Override
    public int integer(String name) {
        return whole(name, number(name));
    }

    public int integer(String name, int otherwise) {
        return has(name) ? integer(name) : otherwise;
    }

    public int[] integers(String name) {
        double[] values = numbers(name);
        int[] integers = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            integers[i] = whole(name, values[i]);
        }
        return integers;
    }

    /** Returns the format of a stored result, such as a "fit", and refuses one that a later release wrote. */
    public int format(String kind) {
        double format = number(kind + ".format");
        if (!(format >= 1 && format <= FORMAT && format == (int) format)) {
            throw new BadInputException("This " + kind + " has format " + Text.plain(format) + ", but this"
                    + " release reads formats up to " + FORMAT + ". Use the release that made it, or a later one.");
        }
        return (int) format;
    }

    @Override
    public long seed() {
        double seed = number("seed", 0);
        if (seed != Math.rint(seed) || Math.abs(seed) > 0x1p53) {
            throw new BadInputException("seed is " + Text.plain(seed)
                    + ", but it must be a whole number below 2^53 in size.");
        }
        return (long) seed;
    }

    public static int whole(String name, double value) {
        if (value != (int) value) {
            throw new BadInputException(name + " is " + Text.plain(value) + (value == Math.rint(value)
                    ? ", which is far past the limit." : ", but it must be a whole number."));
        }
        return (int) value;
    }
}
