/**
 * A plot as plain data: panels, axes and layers of marks, with every choice of scale, range and colour already made.
 * Each wrapper has one renderer for it, so a new kind of plot is written in Java alone. Start from
 * {@link org.bwbwg.bridge.chart.Chart}.
 */
package org.bwbwg.bridge.chart;
