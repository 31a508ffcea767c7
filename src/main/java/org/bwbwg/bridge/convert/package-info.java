/**
 * Turns messages into the engine's objects and back: rows and options ({@link org.bwbwg.bridge.convert.Input}), models,
 * distributions, and fits in the form that users store ({@link org.bwbwg.bridge.convert.StoredFit}).
 */
package org.bwbwg.bridge.convert;
