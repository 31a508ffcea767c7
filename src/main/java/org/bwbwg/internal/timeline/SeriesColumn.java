package org.bwbwg.internal.timeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.bwbwg.internal.read.RawColumn;
import org.bwbwg.internal.text.Labels;
import org.bwbwg.numerics.KeyIndex;
import org.bwbwg.numerics.Text;

/**
 * Which station or track each row belongs to. Series are numbered in the order of their labels, so that the order of
 * the rows does not matter. Rows without a label make up the last series, whose label is empty.
 *
 * @param ofRow each row's series
 * @param labels each series' label
 */
public record SeriesColumn(int[] ofRow, List<String> labels) {
    public static SeriesColumn read(RawColumn column) {
        int[] ofRow = new int[column.size()];
        List<String> labels = new ArrayList<>();
        if (column.labels() == null) {
            KeyIndex seen = new KeyIndex();
            for (double value : column.values()) {
                seen.add(Double.doubleToLongBits(value + 0.0));
            }
            double[] sorted = Arrays.stream(seen.sortedKeys()).mapToDouble(Double::longBitsToDouble).sorted().toArray();
            Arrays.setAll(ofRow, row -> Arrays.binarySearch(sorted, column.values()[row] + 0.0));
            Arrays.stream(sorted).forEach(value -> labels.add(Double.isNaN(value) ? "" : Text.plain(value, 17)));
        } else {
            String[] cleaned = Arrays.stream(column.labels()).map(Labels::clean).toArray(String[]::new);
            String[] sorted = new TreeSet<>(Arrays.asList(cleaned)).tailSet("", false).toArray(new String[0]);
            int[] ofCode = new int[cleaned.length + 1];
            Arrays.setAll(ofCode, code -> code == cleaned.length || cleaned[code].isEmpty() ? sorted.length
                    : Arrays.binarySearch(sorted, cleaned[code]));
            Arrays.setAll(ofRow, row -> ofCode[column.code(row, "series")]);
            labels.addAll(List.of(sorted));
            labels.add("");
        }
        return new SeriesColumn(ofRow, labels);
    }

    /** Returns some of the rows, in the order given. */
    public SeriesColumn select(int[] rows) {
        return new SeriesColumn(Arrays.stream(rows).map(row -> ofRow[row]).toArray(), labels);
    }
}
