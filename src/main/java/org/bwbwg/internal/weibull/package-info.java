/**
 * Fits a separate Weibull to each sector. Start at {@link org.bwbwg.internal.weibull.SectorWeibullEstimates}, which
 * also decides when a sector has too few rows for a Weibull of its own.
 */
package org.bwbwg.internal.weibull;
