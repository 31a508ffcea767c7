/**
 * What the public wind classes need beyond the climate itself. {@link org.bwbwg.internal.wind.TabReader} reads WAsP's
 * files as other programs and editors save them, and {@link org.bwbwg.internal.wind.ClimateIntervals} turns a bootstrap
 * into intervals for a climate's figures.
 */
package org.bwbwg.internal.wind;
