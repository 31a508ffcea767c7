/**
 * From columns, as a file reader left them, to what a fit needs. Start at {@link org.bwbwg.data.Sample}, which reads
 * {@link org.bwbwg.data.Columns} under {@link org.bwbwg.data.InputOptions} and keeps the rows, also in time as a
 * {@link org.bwbwg.data.Timeline}. A {@link org.bwbwg.data.Summary} reads any number of rows in bounded memory. Both
 * give a {@link org.bwbwg.data.Tally}: the table that a likelihood sees, the rows left out, and the warnings.
 */
package org.bwbwg.data;
