/**
 * The hidden Markov model, whose states are BWBWG laws with their own shares of calms. {@link HmmSearch} finds the
 * maximum on a {@link StepSequence}, {@link HmmEstimates} reports it, and {@link HmmLaw} is the fitted process, which
 * scores, decodes and simulates. {@link HmmFamily} registers all this. Start with {@link ForwardBackward}.
 */
package org.bwbwg.internal.hmm;
