/**
 * Maximum likelihood for one BWBWG and for its regression. Start at {@link org.bwbwg.internal.bwbwg.BwbwgEstimator}.
 *
 * <p>{@code BwbwgLikelihood} is the objective, {@code BwbwgSearch} chooses the starts for Newton's method,
 * {@code AlphaProfile} decides which values of alpha deserve them, and {@code BwbwgEstimates} reports the maximum in
 * the paper's parameters. docs/method.md describes the search and how it was checked.
 */
package org.bwbwg.internal.bwbwg;
