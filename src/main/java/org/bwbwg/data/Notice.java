package org.bwbwg.data;

import org.bwbwg.internal.message.Caller;

/**
 * Something the user should know about a result. Python and R raise each as a warning.
 *
 * @param category what the notice is about
 * @param message the cause, and what to do next
 */
public record Notice(Category category, String message) {
    /** Gives functions and options in the message the names that they have in the caller's language. */
    public Notice {
        message = Caller.words(message);
    }

    /** What a notice is about. */
    public enum Category {
        /** The input looks suspicious, or much of it was left out. */
        DATA,
        /** The estimate lies where some parameters lose their meaning. */
        BOUNDARY,
        /** The search did not reach a maximum. */
        CONVERGENCE,
        /** The model, or a method's assumption, does not suit the data. */
        FIT
    }
}
