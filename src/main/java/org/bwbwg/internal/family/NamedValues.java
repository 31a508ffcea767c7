package org.bwbwg.internal.family;

import java.util.Map;

/** Numbers by name: a model's options as the user gave them, or a stored distribution's parameters. */
public interface NamedValues {
    /** Tells whether there is a value of this name. */
    boolean has(String name);

    /** Returns a number, and refuses one that is absent. */
    double number(String name);

    /** Returns a whole number, and refuses any other. */
    int integer(String name);

    /** Tells whether a value that is otherwise a number is the text "auto", and refuses any other text. */
    boolean auto(String name);

    /** Returns the value {@code seed}, or 0 without one. */
    long seed();

    /** Returns all the numbers, by name. */
    Map<String, Double> toMap();
}
