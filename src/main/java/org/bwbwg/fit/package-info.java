/**
 * Models and their fits. Start from {@link org.bwbwg.fit.BwbwgModel}, whose {@code fit} gives a
 * {@link org.bwbwg.fit.Fit}. The other models are {@link org.bwbwg.fit.RegressionModel},
 * {@link org.bwbwg.fit.MixtureModel}, {@link org.bwbwg.fit.HiddenMarkovModel} and {@link org.bwbwg.fit.Rival}.
 */
package org.bwbwg.fit;
