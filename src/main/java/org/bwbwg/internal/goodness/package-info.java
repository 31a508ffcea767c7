/**
 * The inside of the test of fit. {@link org.bwbwg.internal.goodness.SectorRun} divides the cylinder into cells, and
 * {@link org.bwbwg.internal.goodness.AdjustedPearson} compares their counts.
 */
package org.bwbwg.internal.goodness;
