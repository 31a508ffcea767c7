package org.bwbwg.internal.message;

import java.util.function.Supplier;

/** The language whose names a message should use. It is Java, except while the bridge answers a wrapper. */
public enum Caller {
    /** A program on the JVM. */
    JAVA,
    /** The Python package, in whose names all messages are written. */
    PYTHON,
    /** The R package. */
    R;

    /** Inherited, so that the threads which share a piece of work speak as the one that started it. */
    private static final ThreadLocal<Caller> CURRENT = new InheritableThreadLocal<>();

    /** Runs some work on this thread for this caller. */
    public <T> T serve(Supplier<T> work) {
        Caller earlier = CURRENT.get();
        CURRENT.set(this);
        try {
            return work.get();
        } finally {
            CURRENT.set(earlier);
        }
    }

    /** Returns a message with the current caller's names for functions and options. Doing so twice changes nothing. */
    public static String words(String message) {
        Caller caller = CURRENT.get();
        if (caller == PYTHON || message == null) {
            return message;
        }
        return (caller == R ? Vocabulary.FOR_R : Vocabulary.FOR_JAVA).translate(message);
    }
}
