package org.bwbwg.data;

import java.util.List;

/** What the rows so far have shown of how their columns are written. */
final class Evidence {
    final Coding coding;
    final DecimalMarks direction = new DecimalMarks("direction");
    final DecimalMarks x = new DecimalMarks("x");
    final DecimalMarks weights = new DecimalMarks("weights");
    final DecimalMarks upper = new DecimalMarks("x_upper");

    private final InputOptions options;
    private final DecimalMarks[] marks = {direction, x, weights, upper};

    Evidence(InputOptions options) {
        this.options = options;
        coding = new Coding(options);
    }

    /** Takes in later rows, and returns the slot here of each of their slots, or null for the same. */
    int[] merge(Evidence later, long offset) {
        int[] slots = coding.merge(later.coding, offset);
        for (int i = 0; i < marks.length; i++) {
            marks[i].merge(later.marks[i], offset);
        }
        return slots;
    }

    /** Makes the decisions that need whole columns, adding any warnings to {@code notices}. */
    Directions settle(List<Notice> notices) {
        for (DecimalMarks column : marks) {
            column.check(options);
        }
        return coding.settle(notices);
    }

    void write(StateWriter out) {
        coding.write(out);
        for (DecimalMarks column : marks) {
            column.write(out);
        }
    }

    void read(StateReader in) {
        coding.read(in);
        for (DecimalMarks column : marks) {
            column.read(in);
        }
    }
}
