package org.bwbwg.internal.read;

import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.text.Labels;
import org.bwbwg.internal.text.Numeral;

/** What a column of text has shown of its decimal mark, which settles what 1,234 and 1.234 mean. */
public final class DecimalMarks {
    private final String column;
    private int seen;
    private FirstOccurrence comma;
    private FirstOccurrence point;

    public DecimalMarks(String column) {
        this.column = column;
    }

    /** Tells whether a numeral with these marks would show anything new. */
    public boolean lacks(int marks) {
        return (marks & ~seen) != 0;
    }

    public void note(int marks, String label, long row) {
        seen |= marks;
        if (marks == Numeral.COMMA_IN_DOUBT) {
            comma = new FirstOccurrence(Labels.quote(Labels.clean(label)), row);
        } else if (marks == Numeral.POINT_IN_DOUBT) {
            point = new FirstOccurrence(Labels.quote(Labels.clean(label)), row);
        }
    }

    public void merge(DecimalMarks later, long offset) {
        seen |= later.seen;
        comma = FirstOccurrence.first(comma, later.comma, offset);
        point = FirstOccurrence.first(point, later.point, offset);
    }

    /** Refuses a doubtful comma unless the other rows all use decimal commas, and a doubtful point if they do. */
    public void check(Settings options) {
        boolean commas = (seen & (Numeral.COMMA | Numeral.POINT)) == Numeral.COMMA;
        FirstOccurrence doubt = commas ? point : comma;
        if (doubt != null) {
            throw new BadInputException(column + " has " + doubt.describe(options) + ", which is ambiguous: the "
                    + (commas ? "point" : "comma") + " could be a decimal mark or set off thousands. Convert the column"
                    + " to numbers, for example by telling the file's reader its decimal mark.");
        }
    }

    public void write(StateWriter out) {
        out.put(seen);
        out.put(comma);
        out.put(point);
    }

    public void read(StateReader in) {
        seen = in.whole(2 * Numeral.COMMA_IN_DOUBT - 1);
        comma = in.occurrence();
        point = in.occurrence();
    }
}
