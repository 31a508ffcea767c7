package org.bwbwg.data;

import org.bwbwg.internal.message.Caller;

/**
 * The rows admit no fit: none is usable, they are too few, or their likelihood has no maximum. Work that fits many
 * samples, such as a bootstrap, notes this for the one sample and goes on. Any other exception stops it.
 */
public class NoFitException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Takes a message that names the cause and the way out. */
    public NoFitException(String message) {
        super(Caller.words(message));
    }
}
