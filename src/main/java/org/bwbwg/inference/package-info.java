/**
 * What is done with a fit: tests, comparisons, resampling and wind figures. Start from
 * {@link org.bwbwg.inference.SectorTable} for a wind climate, {@link org.bwbwg.inference.Bootstrap} for uncertainty and
 * {@link org.bwbwg.inference.Comparison} for choosing a model.
 */
package org.bwbwg.inference;
