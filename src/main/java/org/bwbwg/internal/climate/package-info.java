/**
 * The wind climate of a fit, from which every table, file, rose and energy figure is taken. Start at
 * {@link org.bwbwg.internal.climate.Climate}. {@link org.bwbwg.internal.climate.RowFigures} holds the same figures of
 * the rows themselves, and {@link org.bwbwg.internal.climate.ClimateChecks} words the warnings where the two differ.
 */
package org.bwbwg.internal.climate;
