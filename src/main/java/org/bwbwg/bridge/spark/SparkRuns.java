package org.bwbwg.bridge.spark;

import java.util.Iterator;
import java.util.Objects;

/** A partition's rows as runs, each of consecutive rows that agree in their leading fields, the keys. */
final class SparkRuns {
    private final Iterator<?> rows;
    private final int keyCount;
    private Object ahead;
    private Object[] keys;

    SparkRuns(Iterator<?> rows, int keyCount) {
        this.rows = rows;
        this.keyCount = keyCount;
        ahead = rows.hasNext() ? rows.next() : null;
    }

    boolean hasRun() {
        return ahead != null;
    }

    /** Begins a run, once the one before has been read to its end, and returns its keys. */
    Object[] beginRun() {
        keys = new Object[keyCount];
        for (int i = 0; i < keyCount; i++) {
            keys[i] = SparkApi.get(ahead, i);
        }
        return keys;
    }

    /** Tells whether the run goes on. */
    boolean hasRow() {
        if (ahead == null) {
            return false;
        }
        for (int i = 0; i < keyCount; i++) {
            if (!Objects.deepEquals(keys[i], SparkApi.get(ahead, i))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the run's next row. */
    Object nextRow() {
        Object row = ahead;
        ahead = rows.hasNext() ? rows.next() : null;
        return row;
    }
}
