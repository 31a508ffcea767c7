/**
 * Maximum likelihood for the discretised GGSSVM, and for the two models nested in it: the WeiSSVM of Abe and Ley (2017)
 * and the distribution of Johnson and Wehrly (1978). Start at {@link org.bwbwg.internal.ggssvm.GgssvmEstimates}.
 *
 * <p>{@code GgssvmData} holds the rows as arcs, {@code GgssvmTerms} integrates the density over them, and
 * {@code GgssvmLikelihood} is that objective in the coordinates of the search. {@code GgssvmSearch} runs Newton's
 * method from the starts of {@code GgssvmStarts}.
 */
package org.bwbwg.internal.ggssvm;
