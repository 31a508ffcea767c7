/**
 * Comparing groups of rows, and models on held-out rows, where rows follow each other in time. The test of homogeneity
 * reads {@link org.bwbwg.internal.comparing.TimedRows}, cuts them into {@link org.bwbwg.internal.comparing.TimeBlocks}
 * and hands both to {@link org.bwbwg.internal.comparing.ScoreTest}. For models, start from {@link
 * org.bwbwg.internal.comparing.CrossValidation}.
 */
package org.bwbwg.internal.comparing;
