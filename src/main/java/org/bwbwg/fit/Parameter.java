package org.bwbwg.fit;

import org.bwbwg.internal.estimation.ConventionalNames;
import org.bwbwg.internal.estimation.WaldInterval;

/**
 * One continuous parameter of a fit.
 *
 * @param name its name, such as {@code "gamma"}
 * @param estimate its maximum-likelihood estimate
 * @param standardError from the observed information; NaN unless the status is {@code FREE}
 * @param range the values it can take
 * @param status whether it lies inside that range
 * @param role what it does in the model
 * @param component the mixture's component, the state or the sector that it belongs to, counted from 0; 0 in a model
 *     that has only one
 */
public record Parameter(String name, double estimate, double standardError, Range range, Status status, Role role,
        int component) {
    /** Makes a parameter whose role and component are those that its name has in this package's own models. */
    public Parameter(String name, double estimate, double standardError, Range range, Status status) {
        this(name, estimate, standardError, range, status, ConventionalNames.role(name),
                ConventionalNames.component(name));
    }

    /** What a parameter does in its model. Reports, tests and the bootstrap go by this, never by a name. */
    public enum Role {
        /** A component's weight, or a sector's frequency. */
        SHARE,
        /** How slowly the directions' weights fall away from alpha: q. */
        DECAY,
        /** How strongly x depends on the direction in a BWBWG: d. */
        DEPENDENCE,
        /** How closely the directions gather, which in a GGSSVM is also the dependence: kappa. */
        CONCENTRATION,
        /** Where the mean of x peaks or dips, measured from the component's alpha if it has one: mu. */
        PHASE,
        /** The skewness of the directions: lambda. */
        SKEWNESS,
        /** The scale of x, or its inverse beta. */
        SCALE,
        /** The Weibull shape of x: gamma. */
        SHAPE,
        /** Anything else. */
        OTHER
    }

    /** Where an estimate lies. */
    public enum Status {
        /** Inside its range. */
        FREE,
        /** On the edge of its range. */
        BOUNDARY,
        /** The data say nothing of it, as of mu at d = 0; the estimate is a placeholder. */
        UNIDENTIFIED
    }

    /** The values a parameter can take. Each has a scale on which the likelihood is nearly quadratic. */
    public enum Range {
        /** Above 0; intervals are made on the log scale. */
        POSITIVE,
        /** From 0 to 1; on the logit scale. */
        SHARE,
        /** From -1 to 1; on its own scale, cut at the ends. */
        SIGNED,
        /** From 0 to infinity, like d; on the scale of its tanh, cut at the ends. */
        DEPENDENCE,
        /** From 0 to 1, like q; on the scale of log(1 + (m log(q) / 4)^2), cut at q = 1. */
        DECAY,
        /** An angle in [0, 2&pi;). */
        ANGLE
    }

    /**
     * Returns the distance from the estimate to the nearer end of its range; for an angle, 1.
     *
     * @deprecated it serves only the engine's numerical derivatives
     */
    @Deprecated
    public double room() {
        return WaldInterval.distanceToBound(this);
    }
}
