package org.bwbwg.internal.hmm;

import java.util.Locale;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Parameter;

/** The parameters that a state has beyond those of its law. Their names count states from 1. */
public enum HmmNames {
    /** The stationary probability of the state. */
    SHARE,
    /** The mean number of steps in a visit. */
    DURATION,
    /** The probability of a calm. */
    CALM;

    /** Returns the name without a state's number. */
    String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    String of(int state) {
        return column() + "_" + (state + 1);
    }

    /** Returns this parameter of a state, counted from 0. */
    public Parameter of(Fit fit, int state) {
        return fit.parameter(of(state));
    }

    static String transition(int from, int to) {
        return "transition_" + (from + 1) + "_" + (to + 1);
    }

    /** Returns the probability of moving between two states, counted from 0, in one step. */
    public static Parameter transition(Fit fit, int from, int to) {
        return fit.parameter(transition(from, to));
    }
}
