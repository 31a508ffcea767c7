/**
 * The registry of models. Each model is one {@link org.bwbwg.internal.family.Family}, which lives beside the model's
 * likelihood and says all that the rest of the engine may know of it. Start from
 * {@link org.bwbwg.internal.family.Families}.
 */
package org.bwbwg.internal.family;
