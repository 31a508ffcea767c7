/**
 * The inside of the bootstrap and of the shift test. {@link org.bwbwg.internal.resampling.Resampler} draws rows again,
 * singly or in blocks of time, and {@link org.bwbwg.internal.resampling.Refits} holds what the refits found.
 */
package org.bwbwg.internal.resampling;
