package org.bwbwg.internal.read;

import java.util.List;
import org.bwbwg.data.Notice;

/** What the rows so far have shown of how their columns are written. */
public final class ColumnFormats {
    public final DirectionCoding coding;
    public final DecimalMarks direction = new DecimalMarks("direction");
    public final DecimalMarks x = new DecimalMarks("x");
    public final DecimalMarks weights = new DecimalMarks("weights");
    public final DecimalMarks upper = new DecimalMarks("x_upper");

    private final Settings options;
    private final DecimalMarks[] marks = {direction, x, weights, upper};

    public ColumnFormats(Settings options) {
        this.options = options;
        coding = new DirectionCoding(options);
    }

    /** Takes in later rows, and returns the slot here of each of their slots, or null for the same. */
    public int[] merge(ColumnFormats later, long offset) {
        int[] slots = coding.merge(later.coding, offset);
        for (int i = 0; i < marks.length; i++) {
            marks[i].merge(later.marks[i], offset);
        }
        return slots;
    }

    /** Makes the decisions that need whole columns, adding any warnings to {@code notices}. */
    public SectorScheme settle(List<Notice> notices) {
        for (DecimalMarks column : marks) {
            column.check(options);
        }
        return coding.settle(notices);
    }

    public void write(StateWriter out) {
        coding.write(out);
        for (DecimalMarks column : marks) {
            column.write(out);
        }
    }

    public void read(StateReader in) {
        coding.read(in);
        for (DecimalMarks column : marks) {
            column.read(in);
        }
    }
}
