package org.bwbwg.internal.resampling;

import org.bwbwg.model.CylindricalDistribution;

/**
 * One resample as a climate needs it: the refitted law, and how many rows of each kind were drawn.
 *
 * @param distribution the law that was fitted to the resample
 * @param used the rows with a direction and a usable magnitude
 * @param calm the calms
 * @param undirected the rows with a usable magnitude but no direction
 * @param undirectedScale the mean magnitude of those rows, as a multiple of their mean in the data
 */
public record Replicate(CylindricalDistribution distribution, double used, double calm, double undirected,
        double undirectedScale) {
}
