package org.bwbwg.data;

/**
 * A fast front to a ledger, for long runs of unweighted points. It takes the ordinary rows into flat arrays and lets
 * the others through. Each works in two passes, finding all places before adding to any, because a load that follows a
 * store to an unknown address stalls on many processors.
 */
sealed interface Sieve permits CountSieve, WindowSieve {
    /** Takes the rows it can from a batch, writes the positions of the others to {@code rest}, and counts those. */
    int sift(Batch batch, int count, int[] rest);

    /** Hands all it took to the slots' tables. */
    void drain(Ledger ledger);
}
