package org.bwbwg.internal.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Tidies the text of a cell, and knows the words that stand for no value. */
public final class Labels {
    private static final Set<String> MISSING = Set.of("na", "n/a", "n.a.", "#n/a", "<na>", "nan", "nat", "null", "none",
            "missing", "m", "mm", ".", "?", "-nan", "1.#qnan", "-1.#ind");
    /** What spreadsheets show for a formula that failed, in any language, or for a cell that is too narrow. */
    private static final Pattern ERROR_CELL = Pattern.compile("#+|#[\u00a1\u00bf]?\\p{L}[\\p{L}/_. 0]{0,20}[!?]"
            + "|#\\p{L}/?\\p{L}|#getting_data|err:\\d{3}");
    private static final int LONGEST_QUOTE = 40;
    private static final int LONGEST_LIST = 16;

    private Labels() {
    }

    /** Drops invisible characters and outer spaces and quotes, and writes each space, dash and digit the ASCII way. */
    public static String clean(String label) {
        if (label == null) {
            return "";
        }
        StringBuilder text = new StringBuilder(label.length());
        for (int i = 0; i < label.length(); i++) {
            char c = label.charAt(i);
            if (c > ' ' && c < 0x7f) {
                text.append(c);
            } else if (Character.isWhitespace(c) || Character.isSpaceChar(c)) {
                if (!text.isEmpty() && text.charAt(text.length() - 1) != ' ') {
                    text.append(' ');
                }
            } else if (Character.getType(c) != Character.FORMAT) {
                text.append(ascii(c));
            }
        }
        String tidy = text.toString().strip();
        int last = tidy.length() - 1;
        boolean quoted = last > 0 && tidy.charAt(0) == tidy.charAt(last)
                && (tidy.charAt(0) == '"' || tidy.charAt(0) == '\'');
        return quoted ? tidy.substring(1, last).strip() : tidy;
    }

    /** As {@link #clean}, in lower case. */
    public static String fold(String label) {
        return clean(label).toLowerCase(Locale.ROOT);
    }

    /** Tells whether folded text is one of the usual marks of a missing value: a word, dashes or an error cell. */
    public static boolean isMissing(String folded) {
        int marks = 0;
        while (marks < folded.length() && (folded.charAt(marks) == '-' || folded.charAt(marks) == '/')) {
            marks++;
        }
        return marks == folded.length() || MISSING.contains(folded)
                || (folded.charAt(0) == '#' || folded.startsWith("err:")) && ERROR_CELL.matcher(folded).matches();
    }

    public static boolean isCalm(String folded) {
        return folded.equals("calm");
    }

    public static boolean isVariable(String folded) {
        return folded.equals("vrb") || folded.equals("var") || folded.equals("variable");
    }

    /** Writes a label for a message: in quotes, on one line, and cut short if it is long. */
    public static String quote(String label) {
        if (label == null) {
            return "missing";
        }
        StringBuilder text = new StringBuilder("\"");
        int at = 0;
        while (at < label.length() && at < LONGEST_QUOTE) {
            int c = label.codePointAt(at);
            text.appendCodePoint(Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE ? '?' : c);
            at += Character.charCount(c);
        }
        return text.append(at < label.length() ? "...\"" : "\"").toString();
    }

    /** Lists labels for a message. */
    public static String list(Collection<String> labels) {
        StringBuilder text = new StringBuilder();
        int listed = 0;
        for (String label : labels) {
            if (listed++ == LONGEST_LIST) {
                return text + " and more";
            }
            text.append(text.isEmpty() ? "" : ", ").append(quote(label));
        }
        return text.toString();
    }

    private static char ascii(char c) {
        if (c == '\u2212' || Character.getType(c) == Character.DASH_PUNCTUATION) {
            return '-';
        }
        if (c >= '\uff01' && c <= '\uff5e') {
            return (char) (c - '\uff01' + '!');
        }
        return c == '\u2019' ? '\'' : c;
    }
}
