/**
 * Immutable distributions of a direction and a magnitude. Start from {@link org.bwbwg.model.Bwbwg}; every family
 * implements {@link org.bwbwg.model.CylindricalDistribution}.
 */
package org.bwbwg.model;
