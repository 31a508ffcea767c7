/**
 * Reduces rows to tables whose size does not grow with them. Start at {@link
 * org.bwbwg.internal.summary.RowAccumulator}, which has a table of magnitudes for each slot. {@link
 * org.bwbwg.internal.summary.PartialSummary} reads long columns in blocks on all cores, through fast paths that are
 * tested against the plain rules.
 */
package org.bwbwg.internal.summary;
