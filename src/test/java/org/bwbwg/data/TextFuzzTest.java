package org.bwbwg.data;

import static org.bwbwg.data.Fixtures.DEGREES;
import static org.bwbwg.data.Fixtures.M4;
import static org.bwbwg.data.Fixtures.numbers;
import static org.bwbwg.data.Fixtures.tally;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.text.Labels;
import org.bwbwg.internal.text.Numeral;
import org.junit.jupiter.api.Test;

/** Seeded random text gives the parsers' right answer or a clear error, and nothing else. */
class TextFuzzTest {
    private static final String[] PIECES = ("0|1|2|9|00|234|13|2013|-03-01|,|.|:|-|+|/| |'|\"|e|E|inf|NaN|N|n|S|W"
            + "|north|by|pm|h|T|Z|calm|VRB|°|\u2212|\u00a0|\ufeff|\u0000|\n|\ud83d|北|İ|٣|１|deg|x").split("\\|");

    @Test
    void numbersAsTheJdkWritesThemInSeveralLocalesAreReadBack() {
        SplittableRandom random = new SplittableRandom(1);
        for (String tag : List.of("en-US", "de-DE", "fr-FR", "de-CH", "sv-SE")) {
            NumberFormat format = NumberFormat.getInstance(Locale.forLanguageTag(tag));
            format.setMinimumFractionDigits(2);
            for (int trial = 0; trial < 2000; trial++) {
                double value = Math.rint(random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(12))) / 100;
                format.setGroupingUsed(random.nextBoolean());
                assertEquals(value, Numeral.parse(Labels.fold(format.format(value))).value(), format.format(value));
            }
        }
        random.longs(5000).mapToDouble(Double::longBitsToDouble).filter(value -> !Double.isNaN(value))
                .forEach(value -> assertEquals(value, Numeral.parse(Labels.fold(Double.toString(value))).value()));
    }

    @Test
    void nearNumbersAreNotNumbers() {
        for (String text : List.of("", ".", "-", "e5", "1e", "1e+", "1e2.5", "1e2e3", "--1", "1-", "1 2", "12,34,567",
                "1,234,56", "1.234.5", "1,234.567,8", ",123,456", "0,123,456", "1f", "1_000", "1/2", "1:2", "3²")) {
            assertNull(Numeral.parse(text), text);
        }
    }

    @Test
    void randomTextGivesARowOrAClearError() {
        SplittableRandom random = new SplittableRandom(2);
        List<InputOptions> codings = List.of(InputOptions.DEFAULT, M4, DEGREES.withM(12),
                InputOptions.DEFAULT.withUnits(Units.HOURS), InputOptions.DEFAULT.withLevels(List.of("1", "n", "北")));
        int accepted = 0;
        for (int trial = 0; trial < 40_000; trial++) {
            StringBuilder pieces = new StringBuilder(trial % 3 == 2 && random.nextBoolean() ? "2013-03-01" : "");
            random.ints(1 + random.nextInt(6), 0, PIECES.length).forEach(piece -> pieces.append(PIECES[piece]));
            Column text = Column.of(pieces.toString());
            try {
                if (trial % 3 == 2) {
                    DailyPeaks.of(text, numbers(1), M4, 1).peaks().forEach(peak -> assertTrue(peak.hour() < 24));
                } else {
                    Cells cells = (trial % 3 == 0 ? tally(text, numbers(1), codings.get(trial % 5))
                            : tally(numbers(0), text, M4)).cells();
                    assertTrue(cells.total() == 1 && cells.lower(0) > 0 && Double.isFinite(cells.lower(0)));
                }
                accepted++;
            } catch (IllegalArgumentException refused) {
                String message = refused.getMessage();
                assertTrue(refused instanceof BadInputException || refused instanceof NoFitException, message);
                assertTrue(message.contains("row") && message.endsWith("."), message);
                assertFalse(message.contains("\n"), message);
            }
        }
        assertTrue(accepted > 1000, "only " + accepted + " texts were accepted");
    }

    @Test
    void aHugeLabelIsRefusedWithAShortMessage() {
        for (String piece : List.of("1 ", "north", "9:")) {
            Column huge = Column.of(piece.repeat(200_000));
            Fixtures.assertRefused(() -> tally(huge, numbers(1), M4), "...\" in row 0");
            Fixtures.assertRefused(() -> DailyPeaks.of(huge, numbers(1), M4, 1), "...\" in row 0");
        }
    }
}
