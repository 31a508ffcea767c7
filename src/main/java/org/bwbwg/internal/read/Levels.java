package org.bwbwg.internal.read;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.text.Labels;
import org.bwbwg.internal.text.Numeral;
import org.bwbwg.numerics.KeyIndex;
import org.bwbwg.numerics.Text;

/** The user's own labels of the sectors. Case and spacing matter only where two levels differ in nothing else. */
public final class Levels {
    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> loose = new HashMap<>();
    private final KeyIndex numbers = new KeyIndex();
    private final int[] sectorOfNumber;

    public Levels(String[] labels) {
        sectorOfNumber = new int[labels.length];
        for (int k = 0; k < labels.length; k++) {
            exact.put(Labels.clean(labels[k]), k);
            String key = looseKey(labels[k]);
            loose.put(key, loose.containsKey(key) ? -1 : k);
            Numeral number = Numeral.parse(Labels.fold(labels[k]));
            if (number != null) {
                int known = numbers.size();
                int id = numbers.add(numberKey(number.value()));
                sectorOfNumber[id] = id < known ? -1 : k;
            }
        }
    }

    public static void check(String[] labels) {
        if (labels.length < Settings.MIN_SECTORS || labels.length > Settings.MAX_SECTORS) {
            throw new BadInputException("levels has " + Text.count(labels.length) + " labels, but the number of"
                    + " sectors must be from 3 to " + Text.count(Settings.MAX_SECTORS) + ".");
        }
        Set<String> seen = new HashSet<>();
        for (String label : labels) {
            if (Labels.clean(label).isEmpty()) {
                throw new BadInputException("levels has an empty or missing label. Give each sector a label.");
            }
            if (!seen.add(Labels.clean(label))) {
                throw new BadInputException("levels has " + Labels.quote(label) + " twice. Give each sector's"
                        + " label once, in order round the circle.");
            }
        }
    }

    /** Returns the sector of a label, or -1. */
    public int sector(String label) {
        Integer sector = exact.get(Labels.clean(label));
        return sector != null ? sector : loose.getOrDefault(looseKey(label), -1);
    }

    /** Returns the sector whose label is this number, or -1. */
    public int sector(double number) {
        int id = numbers.find(numberKey(number));
        return id < 0 ? -1 : sectorOfNumber[id];
    }

    private static long numberKey(double number) {
        // Whole numbers are matched exactly, and fractions as single precision would hold them.
        return Double.doubleToLongBits(number == Math.rint(number) ? number + 0.0 : (float) number);
    }

    private static String looseKey(String label) {
        String text = Normalizer.normalize(Labels.clean(label), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
        if (text.isEmpty() || !Character.isLetter(text.charAt(0))) {
            return text;
        }
        for (int i = 0; i < text.length(); i++) {
            if (Character.isDigit(text.charAt(i))) {
                return text;
            }
        }
        return text.replace(" ", "").replace("-", "").replace("_", "").replace(".", "");
    }
}
