/**
 * Holds all the rows of a data set and puts them in order of time within their series. Start at {@link
 * org.bwbwg.internal.timeline.AllRows}; {@link org.bwbwg.internal.timeline.TimeGridFinder} finds the step and each
 * row's place.
 */
package org.bwbwg.internal.timeline;
