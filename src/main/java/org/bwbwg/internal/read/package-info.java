/**
 * The rules that make a row usable, leave it out or refuse it. Start at {@link org.bwbwg.internal.read.RowReader},
 * which fills a {@link org.bwbwg.internal.read.Batch}. A usable row gets a slot, a provisional sector, since m and the
 * meaning of labels may be known only after the last row; {@link org.bwbwg.internal.read.DirectionCoding} then maps
 * slots to sectors.
 */
package org.bwbwg.internal.read;
