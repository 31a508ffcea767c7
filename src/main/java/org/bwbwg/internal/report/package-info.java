/**
 * A fit as text. {@link org.bwbwg.internal.report.Report} lays out the print and the summary, and
 * {@link org.bwbwg.internal.report.Advice} writes the notes under them.
 */
package org.bwbwg.internal.report;
