package org.bwbwg.internal.read;

/**
 * The first row that showed something, kept for a message that only the whole column can decide on.
 *
 * @param text the value, as a message writes it
 * @param row its position from 0
 */
public record FirstOccurrence(String text, long row) {
    /** Returns the earlier of two, either of which may be null; the later one's rows begin at {@code offset}. */
    public static FirstOccurrence first(FirstOccurrence earlier, FirstOccurrence later, long offset) {
        return earlier != null || later == null ? earlier : new FirstOccurrence(later.text, later.row + offset);
    }

    public String describe(Settings options) {
        return text + " in " + options.row(row);
    }
}
