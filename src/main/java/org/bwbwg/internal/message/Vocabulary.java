package org.bwbwg.internal.message;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** The names that R and Java have for what a message calls by its Python name. */
final class Vocabulary {
    private static final String NUMBER = "-?(?:\\d+(?:\\.\\d+)?(?:e-?\\d+)?|inf)";
    private static final String QUOTED = "\"[^\"]*\"";
    private static final String ENTRY = "\"(\\w+)\": (" + NUMBER + "|" + QUOTED + ")";

    static final Vocabulary FOR_R = new Vocabulary()
            .rule("=True\\b", "=TRUE").rule("=False\\b", "=FALSE")
            .rule("\\b(missing|codes)=\\{" + ENTRY + "\\}", "$1=list($2=$3)")
            .rule("\\b(missing|codes)=\\{" + ENTRY + ", " + ENTRY + "\\}", "$1=list($2=$3, $4=$5)")
            .rule("\\bmissing=\\[([^\\]]*)\\]", "missing=c($1)")
            .rule("% 360", "%% 360");

    static final Vocabulary FOR_JAVA = new Vocabulary()
            .rule("\\bunits=\"degrees\"", "withUnits(Units.DEGREES)")
            .rule("\\bunits=\"radians\"", "withUnits(Units.RADIANS)")
            .rule("\\bunits=\"hours\"", "withUnits(Units.HOURS)")
            .rule("\\bunits=\"index\"", "withUnits(Units.INDEX)")
            .rule("\\bmissing=\\{\"x\": (" + NUMBER + ")\\}", "withMissingX($1)")
            .rule("\\bmissing=\\{\"direction\": (" + NUMBER + ")\\}", "withMissingDirection($1)")
            .rule("\\bcodes=\\{\"calm\": (" + QUOTED + ")\\}", "withCalmCodes(List.of($1))")
            .rule("\\bcodes=\\{\"calm\": (" + NUMBER + ")\\}", "withCalmCodes($1)")
            .rule("\\bcodes=\\{\"variable\": (" + NUMBER + ")\\}", "withVariableCodes($1)")
            .rule("\\bhour_ending=True", "true for hourEnding").name("from_uv", "WindComponents.fromUv")
            .rule("\\bmissing=\\[([^\\]]*)\\]", "withMissing($1)")
            .rule("\\bmissing=(" + QUOTED + ")", "withMissingLabels(List.of($1))")
            .option("x_units", "withXUnits").option("m", "withM").option("levels", "withLevels")
            .option("missing", "withMissing").option("calm", "withCalm").option("resolution", "withResolution")
            .option("offset", "withOffset").option("units", "withUnits")
            .option("time", "Columns.withTime").option("series", "Columns.withSeries")
            .rule("\\bmin_count=", "minCount=")
            .rule("\\bmethod=\"chi2\"", "IndependenceTest.chiSquared")
            .rule("\\bmethod=\"(permutation|shift)\"", "IndependenceTest.$1")
            .rule("\\bbootstrap\\(fit, block=\"auto\"\\)", "Bootstrap.of with Block.AUTO")
            .rule("\\bbootstrap\\(fit\\)", "Bootstrap.of")
            .name("fit_bwbwg", "BwbwgModel").name("fit_bwbwg_mixture", "MixtureModel")
            .name("fit_bwbwg_regression", "RegressionModel").name("fit_cylindrical", "Rival")
            .name("fit_bwbwg_by", "GroupFit").name("compare_models", "Comparison")
            .name("goodness_of_fit", "GoodnessOfFit").name("independence_test", "IndependenceTest")
            .name("sector_table", "SectorTable").name("write_tab", "TabFile").name("daily_peaks", "DailyPeaks")
            .name("energy_yield", "EnergyYield").name("frequency_table", "FrequencyTable")
            .name("read_tab", "TabFile.read").option("calm_share", "withCalmShare").name("calm_share", "the calm share")
            .name("power_curve", "the power curve")
            .name("fit_bwbwg_hmm", "HiddenMarkovModel").name("state_probabilities", "Regimes.stateProbabilities")
            .name("homogeneity_test", "HomogeneityTest").rule("\\bfolds=", "Comparison.crossValidated")
            .name("fit_persistence", "Persistence")
            .name("air_density", "airDensity").name("bin_width", "the bin width").name("min_count", "minCount");

    private final Map<Pattern, String> rules = new LinkedHashMap<>();

    private Vocabulary() {
    }

    /** The rules apply in order. Text in quotes may be the user's own, so no match begins inside it. */
    String translate(String message) {
        String text = message;
        for (Map.Entry<Pattern, String> rule : rules.entrySet()) {
            String before = text;
            text = rule.getKey().matcher(before)
                    .replaceAll(match -> insideQuotes(before, match.start()) ? "$0" : rule.getValue());
        }
        return text;
    }

    private static boolean insideQuotes(String text, int position) {
        return text.chars().limit(position).filter(c -> c == '"').count() % 2 == 1;
    }

    private Vocabulary rule(String pattern, String replacement) {
        rules.put(Pattern.compile("(?<!%)" + pattern), replacement);
        return this;
    }

    private Vocabulary name(String python, String other) {
        return rule("\\b" + python + "\\b", other);
    }

    /** A keyword argument becomes a method, with its value if the message gives one. */
    private Vocabulary option(String keyword, String method) {
        return rule("\\b" + keyword + "=(" + NUMBER + "|" + QUOTED + ")", method + "($1)")
                .rule("\\b" + keyword + "=", method);
    }
}
