/**
 * What a fit's rows say of the fit: {@link org.bwbwg.internal.diagnostics.Residuals}, their serial correlation, and
 * whether some rows are the fitted ones at all.
 */
package org.bwbwg.internal.diagnostics;
