package org.bwbwg.internal.estimation;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bwbwg.fit.Parameter.Role;

/**
 * The roles that parameters' names imply. It serves only what comes without roles: fits stored in format 1, and
 * programs that call the five-argument constructor of a parameter.
 */
public final class ConventionalNames {
    private static final Pattern NUMBERED = Pattern.compile("(.*)_(\\d{1,9})");
    /** These are numbered by sector, from 0; the others by component, from 1. */
    private static final Set<String> BY_SECTOR = Set.of("frequency", "scale", "shape");

    private ConventionalNames() {
    }

    /** Returns the role of a parameter such as {@code gamma_2}. */
    public static Role role(String name) {
        Matcher numbered = NUMBERED.matcher(name);
        return switch (numbered.matches() ? numbered.group(1) : name) {
            case "weight", "frequency" -> Role.SHARE;
            case "q" -> Role.DECAY;
            case "d" -> Role.DEPENDENCE;
            case "kappa" -> Role.CONCENTRATION;
            case "mu" -> Role.PHASE;
            case "lambda" -> Role.SKEWNESS;
            case "beta", "scale" -> Role.SCALE;
            case "gamma", "shape" -> Role.SHAPE;
            default -> Role.OTHER;
        };
    }

    /** Returns its component or sector, counted from 0. */
    public static int component(String name) {
        Matcher numbered = NUMBERED.matcher(name);
        if (!numbered.matches()) {
            return 0;
        }
        return Math.max(0, Integer.parseInt(numbered.group(2)) - (BY_SECTOR.contains(numbered.group(1)) ? 0 : 1));
    }
}
