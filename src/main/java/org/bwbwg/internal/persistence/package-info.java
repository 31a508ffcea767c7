/**
 * Memory for a joint fit: a time series in which every row has the fit's climate. Start at {@link SeriesModel}.
 *
 * <p>Hidden Gaussian processes carry the memory, and quantile maps turn them into rows, as in the ARTA processes of
 * Cario and Nelson (1996, Operations Research Letters 19, 51-58). {@link MagnitudeProcess} gives x and
 * {@link DirectionProcess} the sector, each from a {@link Memory} and from {@link Cycle}s, through the
 * {@link ClimateTable}. The memories are calibrated so that the rows, not the hidden processes, have the record's
 * correlations. {@link GapFiller} conditions on the record with a {@link Smoother}, and {@link Resemblance} sets a
 * simulation beside the record.
 */
package org.bwbwg.internal.persistence;
