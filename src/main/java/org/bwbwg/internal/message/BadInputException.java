package org.bwbwg.internal.message;

/** Refuses what the user gave, with a message in the {@link Caller}'s own names. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Takes a message that names the argument, the value, its row and the way out. */
    public BadInputException(String message) {
        super(Caller.words(message));
    }

    /** Also takes the exception that showed the input to be bad. */
    public BadInputException(String message, Throwable cause) {
        super(Caller.words(message), cause);
    }
}
