package org.bwbwg.internal.read;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.bwbwg.internal.text.Labels;
import org.bwbwg.internal.text.Numeral;
import org.bwbwg.numerics.Text;

/** Numbers and texts that stand for something else, such as a missing value or a calm. Immutable. */
public final class MarkerSet {
    public static final MarkerSet NONE = new MarkerSet(new double[0], new String[0]);
    /** A marker keeps this relative accuracy through single precision and a multiplication by a scale factor. */
    public static final double TOLERANCE = 3e-7;

    /** The ends of the narrow range that each number stands for. */
    private final double[] lows;
    private final double[] highs;
    private final Set<String> texts = new HashSet<>();

    /** Takes numbers and texts. A text that is a number also marks that number. */
    public MarkerSet(double[] numbers, String[] labels) {
        double[] all = Arrays.copyOf(numbers, numbers.length + labels.length);
        int count = numbers.length;
        for (String label : labels) {
            texts.add(key(Labels.fold(label)));
            Numeral numeral = Numeral.parse(Labels.fold(label));
            if (numeral != null && numeral.marks() != Numeral.COMMA_IN_DOUBT) {
                all[count++] = numeral.value();
            }
        }
        lows = new double[count];
        highs = new double[count];
        for (int i = 0; i < count; i++) {
            double slack = Double.isFinite(all[i]) ? TOLERANCE * Math.abs(all[i]) : 0;
            lows[i] = all[i] - slack;
            highs[i] = Math.min(all[i] + slack, Math.max(all[i], Double.MAX_VALUE));
        }
    }

    /** Writes a value as the marker that it was before single precision or a multiplication blurred it. */
    public static String show(double value) {
        String brief = Text.plain(value, 6);
        return Double.isFinite(value) && Math.abs(Double.parseDouble(brief) - value) <= TOLERANCE / 2 * Math.abs(value)
                ? brief : Text.plain(value);
    }

    private MarkerSet(MarkerSet one, MarkerSet other) {
        lows = DoubleStream.concat(Arrays.stream(one.lows), Arrays.stream(other.lows)).toArray();
        highs = DoubleStream.concat(Arrays.stream(one.highs), Arrays.stream(other.highs)).toArray();
        texts.addAll(one.texts);
        texts.addAll(other.texts);
    }

    /** Returns the markers of both sets. */
    public MarkerSet and(MarkerSet other) {
        if (other.lows.length == 0 && other.texts.isEmpty()) {
            return this;
        }
        return lows.length == 0 && texts.isEmpty() ? other : new MarkerSet(this, other);
    }

    /** Tells whether any number is marked. */
    boolean hasNumbers() {
        return lows.length > 0;
    }

    public boolean has(double value) {
        for (int i = 0; i < lows.length; i++) {
            if (value >= lows[i] && value <= highs[i]) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether folded text is one of the texts, or spells one of the numbers. */
    public boolean has(String folded) {
        if (!texts.isEmpty() && texts.contains(key(folded))) {
            return true;
        }
        Numeral numeral = lows.length == 0 ? null : Numeral.parse(ColumnReader.withoutDegreeSign(folded));
        return numeral != null && has(numeral.value());
    }

    /** Returns one marker that another set has too, written for a message, or null. */
    public String sharedWith(MarkerSet other) {
        for (int i = 0; i < lows.length; i++) {
            if (other.has(lows[i] / 2 + highs[i] / 2)) {
                return show(lows[i] / 2 + highs[i] / 2);
            }
        }
        for (String text : texts) {
            if (other.texts.contains(text)) {
                return Labels.quote(text);
            }
        }
        return null;
    }

    /** Returns the smallest marked number above a value, or infinity. */
    public double nextAbove(double value) {
        double next = Double.POSITIVE_INFINITY;
        for (double low : lows) {
            next = low > value ? Math.min(next, low) : next;
        }
        return next;
    }

    /** Replaces the marked numbers among the first {@code count} by NaN. */
    void blank(double[] values, int count) {
        for (int marker = 0; marker < lows.length; marker++) {
            double low = lows[marker];
            double high = highs[marker];
            for (int i = 0; i < count; i++) {
                // Testing both ends at once leaves one branch, which is rarely taken.
                if (values[i] >= low & values[i] <= high) {
                    values[i] = Double.NaN;
                }
            }
        }
    }

    /** Makes texts equal that differ only in how accents are encoded, or in case, in any script. */
    private static String key(String folded) {
        return Normalizer.normalize(folded.toUpperCase(Locale.ROOT), Normalizer.Form.NFKC).replace('\u0130', 'I');
    }
}
