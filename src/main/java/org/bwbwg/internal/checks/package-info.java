/**
 * Warnings about rows that break no rule but look wrong: markers, failed sensors, and options that the data
 * contradict. They change no row. Start at {@link org.bwbwg.internal.checks.InputWarnings}, which runs them.
 */
package org.bwbwg.internal.checks;
