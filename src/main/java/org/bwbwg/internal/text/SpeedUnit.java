package org.bwbwg.internal.text;

import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Pattern;

/** The units of speed, as people, CF files, pint, astropy and R's units package spell them. */
public enum SpeedUnit {
    METRES_PER_SECOND("m/s", 1, "(m|met(er|re)s?)" + Per.SECOND + "|mps"),
    KNOTS("knots", 1852.0 / 3600, "kn|kts?|(international ?)?knots?|(nmi|nmile|nautical ?miles?)" + Per.HOUR),
    MILES_PER_HOUR("mph", 0.44704, "mph|(mi|(international ?|statute ?)?miles?)" + Per.HOUR),
    KILOMETRES_PER_HOUR("km/h", 1 / 3.6, "kph|kmh|kmph|(km|kilomet(er|re)s?)" + Per.HOUR),
    CENTIMETRES_PER_SECOND("cm/s", 0.01, "(cm|centimet(er|re)s?)" + Per.SECOND),
    FEET_PER_SECOND("ft/s", 0.3048, "(ft|foot|feet)" + Per.SECOND);

    private final String label;
    private final double metresPerSecond;
    private final Pattern spellings;

    SpeedUnit(String label, double metresPerSecond, String spellings) {
        this.label = label;
        this.metresPerSecond = metresPerSecond;
        this.spellings = Pattern.compile(spellings);
    }

    /** Returns the unit that a text names, if any. */
    public static Optional<SpeedUnit> parse(String name) {
        // Compatibility normalisation turns superscripts into a plain minus and digit.
        String text = Labels.fold(Normalizer.normalize(name, Normalizer.Form.NFKC)).replace('_', ' ')
                .replaceAll("[\\[\\](){}]", "").strip();
        for (SpeedUnit unit : values()) {
            if (unit.spellings.matcher(text).matches()) {
                return Optional.of(unit);
            }
        }
        return Optional.empty();
    }

    public String label() {
        return label;
    }

    public double metresPerSecond() {
        return metresPerSecond;
    }

    /** The ways to write a division by a unit of time: m/s, m per second, m s-1, m.s^-1, m s**-1. */
    private static final class Per {
        static final String SECOND = of("(s|secs?|seconds?)");
        static final String HOUR = of("(h|hrs?|hours?)");

        private static String of(String time) {
            return "( ?(/|per) ?" + time + "|[ .*\u00b7\u22c5]{0,3}" + time + " ?(\\^|\\*\\*)? ?-1)";
        }
    }
}
