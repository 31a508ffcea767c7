package org.bwbwg.internal.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Model;
import org.bwbwg.internal.bwbwg.BwbwgFamily;
import org.bwbwg.internal.bwbwg.RegressionFamily;
import org.bwbwg.internal.ggssvm.GgssvmFamily;
import org.bwbwg.internal.hmm.HmmFamily;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.mixture.MixtureFamily;
import org.bwbwg.internal.weibull.SectorWeibullFamily;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Progress;

/**
 * The one list of models. Beyond these, a family that is declared to {@link ServiceLoader} is found by its name, which
 * is how a model can be tried out without touching the engine.
 */
public final class Families {
    private static final List<Family> ALL = List.of(new BwbwgFamily(), new RegressionFamily(), new MixtureFamily(),
            GgssvmFamily.WEISSVM, GgssvmFamily.GGSSVM, GgssvmFamily.JW, new SectorWeibullFamily(), new HmmFamily());

    private Families() {
    }

    /** Returns the family of this name, and refuses an unknown one. */
    public static Family named(String name) {
        Family family = find(name);
        if (family == null) {
            throw new BadInputException("There is no model \"" + name + "\". The models are " + quoted(ALL) + ".");
        }
        return family;
    }

    /** Returns a model's family. A JVM program's own model gets one that has all the defaults. */
    public static Family of(Model model) {
        Family family = find(model.name());
        return family == null ? new Unlisted(model) : family;
    }

    /** Returns the rivals of the BWBWG, in the order in which comparisons list them. */
    public static List<RivalFamily> rivals() {
        List<RivalFamily> rivals = new ArrayList<>();
        for (Family family : ALL) {
            if (family instanceof RivalFamily rival) {
                rivals.add(rival);
            }
        }
        return rivals;
    }

    /** Returns the rival of this name, in any case, and refuses any other name. */
    public static RivalFamily rival(String name) {
        for (RivalFamily rival : rivals()) {
            if (name != null && rival.name().equals(name.toLowerCase(Locale.ROOT))) {
                return rival;
            }
        }
        throw new BadInputException("model is \"" + name + "\", but it must be one of " + quoted(rivals()) + ".");
    }

    /**
     * Refuses a fit of rows in time for a method that takes rows as independent.
     *
     * @param method such as "The test of fit"
     * @param instead a sentence that gives the way out
     */
    public static void requireIndependentRows(Fit fit, String method, String instead) {
        if (of(fit.model()).serial().isPresent()) {
            throw new BadInputException(method + " takes the rows as independent, but a " + fit.model().title()
                    + " fit describes how each row depends on those before it. " + instead);
        }
    }

    private static Family find(String name) {
        for (Family family : ALL) {
            if (family.name().equals(name)) {
                return family;
            }
        }
        for (Family family : ServiceLoader.load(Family.class)) {
            if (family.name().equals(name)) {
                return family;
            }
        }
        return null;
    }

    private static String quoted(List<? extends Family> families) {
        return String.join(", ", families.stream().map(family -> '"' + family.name() + '"').toList());
    }

    private record Unlisted(Model own) implements Family {
        @Override
        public String name() {
            return own.name();
        }

        @Override
        public Model model(NamedValues options, Progress progress) {
            return own;
        }

        @Override
        public CylindricalDistribution distribution(int m, NamedValues parameters) {
            throw new UnsupportedOperationException("The model " + name() + " has no stored form.");
        }
    }
}
