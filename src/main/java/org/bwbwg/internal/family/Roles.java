package org.bwbwg.internal.family;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Parameter;
import org.bwbwg.fit.Parameter.Role;

/** Finds a fit's parameters by what they do, so that nothing needs to parse a name. */
public final class Roles {
    private Roles() {
    }

    /** Returns a component's parameter of this role, or null if it has none. */
    public static Parameter find(Fit fit, Role role, int component) {
        for (Parameter parameter : fit.parameters()) {
            if (parameter.role() == role && parameter.component() == component) {
                return parameter;
            }
        }
        return null;
    }

    /** Returns the places of all the parameters of this role. */
    public static int[] places(Fit fit, Role role) {
        return IntStream.range(0, fit.parameters().size()).filter(i -> fit.parameters().get(i).role() == role)
                .toArray();
    }

    /** Returns the names of the choices that are an alpha, one for each component that has one. */
    public static List<String> alphas(Fit fit) {
        return choices(fit, Families.of(fit.model())::alphaName);
    }

    /** Returns the names of the choices that are an epsilon. */
    public static List<String> epsilons(Fit fit) {
        return choices(fit, Families.of(fit.model())::epsilonName);
    }

    private static List<String> choices(Fit fit, IntFunction<String> name) {
        return fit.parameters().stream().mapToInt(Parameter::component).distinct().mapToObj(name).distinct()
                .filter(fit.estimate().choices()::containsKey).toList();
    }
}
