package org.bwbwg.internal.wind;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Parallel;

/** The title of a {@code .tab} file and its lines of numbers, whatever the encoding, line ends and separators. */
final class TabLines {
    private static final Pattern NUMBER = Pattern.compile("[-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d++)?+");
    /** Old Windows programs end a file with Ctrl-Z, and spreadsheets put quotes round cells. */
    private static final String SPACE = "\\s\\p{Z}\\x1A\\uFEFF;\"";
    private static final Pattern SPACES = Pattern.compile("[" + SPACE + "]++");
    private static final Pattern SPACES_OR_COMMAS = Pattern.compile("[," + SPACE + "]++");
    private static final Pattern SEPARATING_COMMA = Pattern.compile(",(?!\\d)|,\\d++,|\\.");
    private static final int LONGEST_QUOTE = 20;

    private final List<String> lines;
    private final String title;
    private final boolean decimalCommas;
    /** The index of the line after the one last read, which is that line's number. */
    private int position = 1;

    TabLines(byte[] content) {
        lines = decode(content).lines().toList();
        if (lines.stream().allMatch(TabLines::blank)) {
            throw new BadInputException("The .tab file is empty.");
        }
        // An empty first line is an empty title, unless the title follows it.
        if (blank(lines.get(0)) && hasNext()
                && !Arrays.stream(split(SPACES_OR_COMMAS, lines.get(position))).allMatch(NUMBER.asMatchPredicate())) {
            position++;
        }
        title = lines.subList(0, position).stream().filter(line -> !blank(line)).findFirst().orElse("")
                .replaceAll("\\p{Cc}", " ").strip();
        decimalCommas = lines.stream().skip(position).noneMatch(SEPARATING_COMMA.asPredicate());
    }

    String title() {
        return title;
    }

    /** Passes over empty lines, and tells whether another follows. */
    boolean hasNext() {
        while (position < lines.size() && blank(lines.get(position))) {
            position++;
        }
        return position < lines.size();
    }

    /** Returns the numbers on the next line, which should hold from {@code fewest} to {@code most} of them. */
    double[] next(int fewest, int most, String meaning) {
        Parallel.checkInterrupt();
        if (!hasNext()) {
            throw new BadInputException("The .tab file ends before the line with " + meaning + ". It may have been"
                    + " cut short, or be another kind of file.");
        }
        String line = lines.get(position++).replace('\u2212', '-');
        String[] words = decimalCommas ? split(SPACES, line.replace(',', '.')) : split(SPACES_OR_COMMAS, line);
        double[] numbers = new double[words.length];
        for (int i = 0; i < words.length; i++) {
            numbers[i] = NUMBER.matcher(words[i]).matches() ? Double.parseDouble(words[i]) : Double.NaN;
            if (!Double.isFinite(numbers[i])) {
                throw fault("has \"" + quote(words[i]) + "\", which is no number. It should hold " + meaning);
            }
        }
        if (numbers.length < fewest || numbers.length > most) {
            throw fault("has " + numbers.length + (numbers.length == 1 ? " number" : " numbers") + ", but it should"
                    + " have " + fewest + ": " + meaning);
        }
        return numbers;
    }

    /** Returns an error about the line last read. */
    BadInputException fault(String what) {
        return new BadInputException("Line " + position + " of the .tab file " + what + ".");
    }

    private static boolean blank(String line) {
        return line.isEmpty() || SPACES_OR_COMMAS.matcher(line).matches();
    }

    private static String[] split(Pattern separator, String line) {
        return separator.splitAsStream(line).filter(word -> !word.isEmpty()).toArray(String[]::new);
    }

    private static String quote(String word) {
        String shown = word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "..." : word;
        return shown.replaceAll("[\\p{C}]", "?");
    }

    /** Only the title can hold more than ASCII, so a wrong guess at its code page changes no number. */
    private static String decode(byte[] content) {
        int[] zeros = new int[2];
        for (int i = 0; i < content.length; i++) {
            zeros[i % 2] += content[i] == 0 ? 1 : 0;
        }
        String text;
        // In UTF-16 every other byte of a digit is 0, with or without a byte-order mark.
        if (Math.max(zeros[0], zeros[1]) > content.length / 4) {
            text = new String(content, zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        } else {
            try {
                text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(content)).toString();
            } catch (CharacterCodingException notUtf8) {
                text = new String(content, Charset.forName("windows-1252"));
            }
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
