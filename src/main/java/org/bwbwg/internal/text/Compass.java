package org.bwbwg.internal.text;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The 32 points of the English compass, however they are typed. */
public final class Compass {
    public static final int POINTS = 32;

    private static final String[] NAMES = {
        "N", "NbE", "NNE", "NEbN", "NE", "NEbE", "ENE", "EbN", "E", "EbS", "ESE", "SEbE", "SE", "SEbS", "SSE", "SbE",
        "S", "SbW", "SSW", "SWbS", "SW", "SWbW", "WSW", "WbS", "W", "WbN", "WNW", "NWbW", "NW", "NWbN", "NNW", "NbW"};
    private static final String[] WORDS = {"north", "east", "south", "west", "by"};
    private static final Map<String, Integer> POINT_OF = new HashMap<>();

    static {
        for (int point = 0; point < POINTS; point++) {
            POINT_OF.put(NAMES[point], point);
            POINT_OF.put(NAMES[point].toLowerCase(Locale.ROOT), point);
        }
    }

    private Compass() {
    }

    public static String name(int point) {
        return NAMES[point];
    }

    /** Tells whether there is a compass of m points. */
    public static boolean has(int m) {
        return m >= 4 && POINTS % m == 0;
    }

    /** Returns the number of points of the coarsest compass that holds this one. */
    public static int coarsest(int point) {
        return POINTS >> Math.min(3, Integer.numberOfTrailingZeros(point));
    }

    /** Returns the point, from 0 to 31, that folded text names, or -1. */
    public static int point(String folded) {
        Integer point = POINT_OF.get(folded);
        if (point == null && !folded.isEmpty() && Character.isLetter(folded.charAt(0))) {
            point = POINT_OF.get(initials(folded));
        }
        return point == null ? -1 : point;
    }

    private static String initials(String folded) {
        StringBuilder initials = new StringBuilder();
        int at = 0;
        while (at < folded.length()) {
            int length = 1;
            for (String word : WORDS) {
                length = folded.startsWith(word, at) ? word.length() : length;
            }
            if (" -_.".indexOf(folded.charAt(at)) < 0) {
                initials.append(folded.charAt(at));
            }
            at += length;
        }
        return initials.toString();
    }
}
