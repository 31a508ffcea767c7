package org.bwbwg.data;

import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.text.Labels;
import org.bwbwg.internal.text.Numeral;

/** What a column of text has shown of its decimal mark, which settles what 1,234 and 1.234 mean. */
final class DecimalMarks {
    private final String column;
    private int seen;
    private Witness comma;
    private Witness point;

    DecimalMarks(String column) {
        this.column = column;
    }

    /** Tells whether a numeral with these marks would show anything new. */
    boolean lacks(int marks) {
        return (marks & ~seen) != 0;
    }

    void note(int marks, String label, long row) {
        seen |= marks;
        if (marks == Numeral.COMMA_IN_DOUBT) {
            comma = new Witness(Labels.quote(Labels.clean(label)), row);
        } else if (marks == Numeral.POINT_IN_DOUBT) {
            point = new Witness(Labels.quote(Labels.clean(label)), row);
        }
    }

    void merge(DecimalMarks later, long offset) {
        seen |= later.seen;
        comma = Witness.first(comma, later.comma, offset);
        point = Witness.first(point, later.point, offset);
    }

    /** Refuses a doubtful comma unless the other rows all use decimal commas, and a doubtful point if they do. */
    void check(InputOptions options) {
        boolean commas = (seen & (Numeral.COMMA | Numeral.POINT)) == Numeral.COMMA;
        Witness doubt = commas ? point : comma;
        if (doubt != null) {
            throw new BadInputException(column + " has " + doubt.describe(options) + ", which is ambiguous: the "
                    + (commas ? "point" : "comma") + " could be a decimal mark or set off thousands. Convert the column"
                    + " to numbers, for example by telling the file's reader its decimal mark.");
        }
    }

    void write(StateWriter out) {
        out.put(seen);
        out.put(comma);
        out.put(point);
    }

    void read(StateReader in) {
        seen = in.whole(2 * Numeral.COMMA_IN_DOUBT - 1);
        comma = in.witness();
        point = in.witness();
    }
}
