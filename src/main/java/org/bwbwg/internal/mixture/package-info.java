/**
 * Maximum likelihood for mixtures of BWBWG components. Start at {@link org.bwbwg.internal.mixture.MixtureEstimator}.
 *
 * <p>The objective is {@code MixtureObjective}, which {@code ComponentSectors}, the workspaces and
 * {@code PairHessian} compute, and which {@link org.bwbwg.internal.mixture.CollapseGuard} penalises.
 * {@code MixtureOptimizer} takes one start to a local maximum. {@code MixtureSearch} looks for the best of those, with
 * starts from {@code MixtureMoves}, and {@code MixtureEstimates} reports it. Other models fit a single component
 * through {@link org.bwbwg.internal.mixture.WeightedComponent}. docs/method.md describes the search.
 */
package org.bwbwg.internal.mixture;
