/**
 * The directions that a fit singles out: {@link org.bwbwg.internal.directions.Peak} finds the sector in which a figure
 * is largest, and {@link org.bwbwg.internal.directions.LargestMean} gives an interval for that of the largest mean.
 */
package org.bwbwg.internal.directions;
