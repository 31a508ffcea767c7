package org.bwbwg.fit;

import org.bwbwg.data.NoFitException;

/** A summary is too coarse for the maximum it led to. Fitting the rows themselves, as a {@code Sample}, works. */
public final class RowsNeededException extends NoFitException {
    private static final long serialVersionUID = 1;

    RowsNeededException(String message) {
        super(message);
    }
}
