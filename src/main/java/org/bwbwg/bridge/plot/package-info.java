/**
 * The kinds of plot, each of which builds a {@link org.bwbwg.bridge.chart.Chart}. Start from
 * {@link org.bwbwg.bridge.plot.PlotOperations}, which lists them.
 */
package org.bwbwg.bridge.plot;
