/**
 * The directions of a fitted model: {@link org.bwbwg.internal.directions.UnitConversion} reads and writes them in other
 * units than those of the data, and {@link org.bwbwg.internal.directions.LargestMean} gives an interval for that of the
 * largest mean.
 */
package org.bwbwg.internal.directions;
