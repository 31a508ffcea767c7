package org.bwbwg.data;

import java.util.List;

/**
 * All that a fit needs to know of the rows. The arrays are shared, not copied.
 *
 * @param cells the usable rows as a weighted table
 * @param directions the sectors in the user's terms
 * @param dropped the rows left out
 * @param notices warnings about the input
 * @param calm the calm threshold, or 0 if none was given
 * @param resolution the step to which magnitudes were rounded, or 0 if none was given
 * @param suggestedResolution the step of a coarse grid on which the magnitudes plainly sit although they were not
 *     declared to be rounded, or 0
 * @param accurateShape the largest Weibull shape for which the cells give each sector's sum of x^shape to a relative
 *     1e-9; infinite if the cells are exact
 * @param headSectors the sectors of the first usable rows, at most 2,048, in order; empty if rows had weights
 * @param headX the magnitudes of those rows
 */
public record Tally(Cells cells, Directions directions, Dropped dropped, List<Notice> notices, double calm,
        double resolution, double suggestedResolution, double accurateShape, int[] headSectors, double[] headX) {
}
