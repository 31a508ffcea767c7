/**
 * The log-likelihood of rows that a fit has not seen, and draws of such rows. Start from {@link
 * org.bwbwg.internal.scoring.NewRows}.
 */
package org.bwbwg.internal.scoring;
