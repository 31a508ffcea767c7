/**
 * The parts that the models' likelihoods share.
 *
 * <p>{@link org.bwbwg.internal.estimation.QTransform} and {@link org.bwbwg.internal.estimation.UnitDisc} are the
 * coordinates in which q, d and mu are searched. {@link org.bwbwg.internal.estimation.PowerSums} gives the Weibull
 * terms of exact values, and {@link org.bwbwg.internal.estimation.WeibullInterval} those of classes.
 * {@link org.bwbwg.internal.estimation.DegenerateData} refuses data before a search, and
 * {@link org.bwbwg.internal.estimation.Covariance} gives standard errors after it.
 */
package org.bwbwg.internal.estimation;
