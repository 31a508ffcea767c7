/**
 * Reads one cell of text: a number, a compass point, a time of day, a timestamp or a unit of speed. Nothing here knows
 * of columns or options. Start at {@link org.bwbwg.internal.text.Labels}, which tidies the text that the others take.
 */
package org.bwbwg.internal.text;
