/**
 * What the distributions share or hide: quantiles, modes, partial moments, mixtures of magnitudes and the GGSSVM's
 * integrals. Start from {@link org.bwbwg.internal.distribution.MagnitudeMixture}.
 */
package org.bwbwg.internal.distribution;
