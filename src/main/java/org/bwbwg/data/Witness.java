package org.bwbwg.data;

/**
 * The first row that showed something, kept for a message that only the whole column can decide on.
 *
 * @param text the value, as a message writes it
 * @param row its position from 0
 */
record Witness(String text, long row) {
    /** Returns the earlier of two, either of which may be null; the later one's rows begin at {@code offset}. */
    static Witness first(Witness earlier, Witness later, long offset) {
        return earlier != null || later == null ? earlier : new Witness(later.text, later.row + offset);
    }

    String describe(InputOptions options) {
        return text + " in " + options.row(row);
    }
}
